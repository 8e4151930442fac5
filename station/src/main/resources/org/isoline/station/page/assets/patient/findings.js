/** @import * as T from "../api/types.js" */
import { words } from "../base/format.js";

/** @type {Record<string, string>} A kind that is not here is spelt out. */
const HEADINGS = {
  "twelve-lead": "Twelve-lead reading",
  "few-leads": "Reading of the leads attached",
  "acute-coronary-syndrome": "Acute coronary syndrome",
  infarction: "Second opinion on infarction",
  anomaly: "Compared with this patient's usual beats",
  "ischemic-beats": "Beat-by-beat ischemia",
  gap: "Gap in the signal",
};

/**
 * A finding for a clinician. The research methods name themselves in their summaries, and give their workings as
 * reasons; which model said it is on the findings topic.
 *
 * @param {T.Finding} finding
 */
export function inClinicalWords({ kind, summary, values, labels, reasons }) {
  const heading = HEADINGS[kind] ?? words(kind);
  if (kind === "infarction") {
    const verdict = labels.class
      ? `Most like: ${labels.class}`
      : `Score ${values.infarction?.toFixed(2)}, from 0 (unlikely) to 1`;
    return { heading, text: `${verdict}. A research method.`, reasons: [] };
  }
  if (kind === "anomaly") {
    return {
      heading,
      text: `${labels.state === "usual" ? "As usual" : "Unlike them"}. A research method.`,
      reasons: [],
    };
  }
  return { heading, text: summary, reasons };
}

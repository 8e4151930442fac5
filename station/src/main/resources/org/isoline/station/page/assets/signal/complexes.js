/** @import * as T from "../api/types.js" */
import { el, svg } from "../base/dom.js";
import { millivolts } from "../base/format.js";
import { inStandardOrder, MM_PER_MILLIVOLT, MM_PER_SECOND } from "./leads.js";
import { paper, tracePath } from "./paper.js";

const WIDTH_MM = 20;
const HEIGHT_MM = 25;

/** Both beats are drawn with their isoelectric points here. */
const ANCHOR_MM = 5;

/**
 * Each lead's averaged beat over the reference, with the points that ST is measured from.
 *
 * @param {T.Complexes} complexes
 */
export function drawComplexes({ current, reference }) {
  if (!current) {
    return el("p", "empty", "There is no averaged beat.");
  }
  const leads = inStandardOrder(Object.keys(current.leads));
  return el("div", "complexes", ...leads.map((lead) => drawLead(lead, current, reference)));
}

export function complexLegend() {
  const keys = { current: "Averaged beat", reference: "Reference", iso: "Isoelectric", j: "J", st: "ST" };
  return el("span", "legend", ...Object.entries(keys).map(([key, text]) => el("span", `key-${key}`, text)));
}

/**
 * @param {string} lead
 * @param {T.Complex} current
 * @param {T.Complex | null} reference
 */
export function drawLead(lead, current, reference) {
  const sheet = paper(WIDTH_MM, HEIGHT_MM, `Averaged beat in ${lead}`);
  const samples = current.leads[lead].filter((sample) => sample !== null);
  const middleMm = mm((Math.max(0, ...samples) + Math.min(0, ...samples)) / 2);
  // On a bold line, and near enough to the middle that the ST segment always shows.
  const zeroMm = Math.max(10, Math.min(20, 5 * Math.round((HEIGHT_MM / 2 + middleMm) / 5)));
  const trace = (/** @type {T.Complex} */ complex, /** @type {string} */ kind) =>
    svg("path", {
      class: kind,
      d: tracePath(complex.leads[lead] ?? [], complex.sampleRateHz, xOf(complex, 0), zeroMm),
    });
  if (reference) {
    sheet.append(trace(reference, "trace reference"));
  }
  sheet.append(trace(current, "trace"));
  for (const [point, millis] of Object.entries({
    iso: current.isoelectricMillis,
    j: current.jMillis,
    st: current.stMillis,
  })) {
    const level = levelAt(current, lead, millis);
    if (millis !== null && level !== null) {
      sheet.append(svg("path", { class: `point-${point}`, d: `M${xOf(current, millis)} ${zeroMm - mm(level) - 2}v4` }));
    }
  }
  const level = millivolts(levelAt(current, lead, current.stMillis));
  return el("figure", {}, el("figcaption", {}, el("b", {}, lead), level), sheet);
}

/**
 * @param {T.Complex} complex
 * @param {number} millis
 */
function xOf(complex, millis) {
  return ANCHOR_MM + ((millis - (complex.isoelectricMillis ?? 200)) / 1000) * MM_PER_SECOND;
}

/**
 * @param {T.Complex} complex
 * @param {string} lead
 * @param {number | null} millis
 */
function levelAt(complex, lead, millis) {
  return millis === null ? null : (complex.leads[lead][Math.round((millis / 1000) * complex.sampleRateHz)] ?? null);
}

/** @param {number} microvolts */
function mm(microvolts) {
  return (microvolts / 1000) * MM_PER_MILLIVOLT;
}

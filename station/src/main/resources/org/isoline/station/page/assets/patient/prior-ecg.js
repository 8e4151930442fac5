/** @import * as T from "../api/types.js" */
/** @import { Desk } from "../shell/desk.js" */
import * as api from "../api/client.js";
import { el, fill } from "../base/dom.js";
import { capitalised, dayAndClock, dotted, millivolts, moment, whole } from "../base/format.js";
import { ask, loader, panel } from "../base/widgets.js";
import { drawLead } from "../signal/complexes.js";
import { inStandardOrder } from "../signal/leads.js";

const REFRESH_MILLIS = 10_000;
const CONFLICT = 409;

/** @type {T.PriorVerdict[]} */
const TOLD = ["new", "larger", "returned", "old"];

/**
 * The patient's earlier ECG under the present beat, and which shifts are new.
 *
 * @param {Desk} desk
 * @param {string} stay
 * @param {AbortSignal} signal
 */
export function priorEcgPanel(desk, stay, signal) {
  const [content, actions] = [el("div"), el("span", "prior-actions")];
  const load = loader(content);
  const refresh = () =>
    load(async () => {
      const comparison = await api.priorEcg(stay);
      showActions(comparison.prior !== null);
      return draw(comparison);
    });
  const attach = el("button", { click: () => askForFile(stay, refresh) });
  const question = {
    title: "Remove the prior ECG?",
    verb: "Remove",
    act: () => api.removePriorEcg(stay).then(refresh),
  };
  const remove = el(
    "button",
    { click: () => ask(question, el("p", {}, "Alarms will no longer be compared with it.")) },
    "Remove",
  );
  const showActions = (/** @type {boolean} */ attached) => {
    attach.textContent = attached ? "Replace…" : "Attach…";
    remove.hidden = !attached;
  };
  showActions(false);
  fill(actions, desk.mayRespond && attach, desk.mayRespond && remove);
  const timer = setInterval(() => document.hidden || refresh(), REFRESH_MILLIS);
  signal.addEventListener("abort", () => clearInterval(timer));
  refresh();
  return panel("prior-ecg", "Prior ECG", actions, content);
}

/**
 * @param {string} stay
 * @param {() => Promise<void>} done
 */
function askForFile(stay, done) {
  const same = el("input", { type: "checkbox" });
  const confirmation = el("label", { class: "same-patient", hidden: true }, same, "This is this patient's ECG");
  const forget = () => {
    same.checked = false;
    confirmation.hidden = true;
  };
  const file = el("input", { type: "file", required: true, "aria-label": "ECG file", change: forget });
  const act = async () => {
    try {
      await api.attachPriorEcg(stay, file.files?.[0] ?? new Blob(), same.checked);
    } catch (failure) {
      confirmation.hidden &&= !(failure instanceof api.Refusal && failure.status === CONFLICT);
      throw failure;
    }
    await done();
  };
  ask(
    { title: "Attach a prior ECG", verb: "Attach", act },
    el(
      "p",
      {},
      "A resting ECG of this patient: MUSE, Philips or aECG XML, DICOM, SCP-ECG or EDF. It never silences an alarm.",
    ),
    file,
    confirmation,
  );
}

/** @param {T.PriorComparison} comparison */
function draw(comparison) {
  const { prior, current, leads } = comparison;
  if (!prior) {
    return el("p", "empty", "None is attached.");
  }
  const figures = inStandardOrder(Object.keys(prior.beat.leads)).map((lead) => {
    const both = current !== null && lead in current.leads;
    const figure = both ? drawLead(lead, current, prior.beat) : drawLead(lead, prior.beat, null);
    figure.classList.add(both ? `verdict-${leads[lead] ?? "unknown"}` : "prior-only");
    const levels = [prior.beat, ...(both ? [current] : [])].map((beat) => millivolts(beat.jMicrovolts[lead]));
    const verdict = TOLD.includes(leads[lead]) && el("em", {}, leads[lead]);
    figure
      .querySelector("figcaption")
      ?.replaceWith(el("figcaption", {}, el("b", {}, lead, verdict), levels.join(" → ")));
    return figure;
  });
  const keys = el("span", "legend", el("span", "key-reference", "Prior"), el("span", "key-current", "Now"));
  const origin = dotted(
    prior.recordedAt ? `Recorded ${dayAndClock(prior.recordedAt)}` : "The file gives no date",
    `${whole(prior.heartRate)} a minute`,
    `attached by ${prior.attachedBy} at ${moment(prior.attachedAt)}`,
  );
  return el(
    "div",
    {},
    el("p", "prior-summary", ...summary(comparison)),
    el("div", "complexes", ...figures),
    keys,
    el("p", "caption", `${origin}. J point in mV`, current && `, then → at ${moment(current.atMicros / 1000)}`, "."),
    ...prior.notes.map((note) => el("p", "caption", `${capitalised(note)}.`)),
  );
}

/** @param {T.PriorComparison} comparison */
function summary({ prior, current, leads, qrsChanged }) {
  if (qrsChanged) {
    const widths = `${whole(prior?.beat.qrsMillis)} to ${whole(current?.qrsMillis)} ms`;
    return [el("span", "verdict-new", `The QRS has changed from ${widths}, so ST is not compared.`)];
  }
  const compared = inStandardOrder(Object.keys(leads)).filter((lead) => leads[lead] !== "unknown");
  if (!current || compared.length === 0) {
    return ["No lead can be compared just now."];
  }
  const sentences = TOLD.flatMap((verdict) =>
    ["elevation", "depression"].flatMap((shift) => {
      const those = compared.filter(
        (lead) => leads[lead] === verdict && current.jMicrovolts[lead] < 0 === (shift === "depression"),
      );
      const words = `${capitalised(verdict)} ${shift} in ${those.join(", ")}. `;
      return those.length > 0 ? [el("span", `verdict-${verdict}`, words)] : [];
    }),
  );
  return sentences.length > 0 ? sentences : [`No new ST shift in ${compared.join(", ")}.`];
}

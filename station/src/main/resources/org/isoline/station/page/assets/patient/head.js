/** @import * as T from "../api/types.js" */
/** @import { Watch } from "../live/watch.js" */
/** @import { Desk } from "../shell/desk.js" */
import * as api from "../api/client.js";
import { el, fill, setText } from "../base/dom.js";
import { dotted, millivolts, whole, words } from "../base/format.js";
import { icon } from "../base/icons.js";
import { ask, notify } from "../base/widgets.js";
import { editPatientLimits } from "../limits/editor.js";
import { links } from "../shell/routes.js";

/** Each of these can hide an emergency, so each is confirmed. */
const COMMANDS = /** @type {const} */ ([
  ["standby", "Standby", "No alarm is raised for this patient until someone resumes monitoring."],
  [
    "relearn",
    "Learn reference again",
    "The present ST level becomes this patient's normal. A change that is there now will no longer alarm.",
  ],
  [
    "new-patient",
    "New patient",
    "This stay ends, with its reference and limits. The bed's next signal begins another.",
  ],
]);

/** @param {T.Patient | null | undefined} patient */
export function particulars(patient) {
  return dotted(
    typeof patient?.ageYears === "number" && `${patient.ageYears} years`,
    patient && patient.sex !== "UNKNOWN" && words(patient.sex),
    patient?.recordNumber && `No. ${patient.recordNumber}`,
    patient?.chestPain && `Chest pain: ${patient.chestPain}`,
  );
}

/** Who the patient is, the live numbers, and what can be done about the monitoring. */
export class PatientHead {
  #desk;
  #identity = el("div", "identity");
  #actions = el("div", "actions");
  #remark = el("p", "remark");
  #standing = "";

  /**
   * @param {Desk} desk
   * @param {Watch} watch
   * @param {AbortSignal} signal
   */
  constructor(desk, watch, signal) {
    this.#desk = desk;
    const numbers = [
      liveNumber("rate", () => ["HR /min", whole(watch.beats?.heartRate)]),
      liveNumber("st", () => [`ΔST ${watch.worstSt?.lead ?? ""} mV`, millivolts(watch.worstSt?.stChangeMicrovolts)]),
      liveNumber("interval", () => ["QRS ms", whole(watch.measures?.qrsMillis)]),
      liveNumber("interval", () => ["QTc ms", whole(watch.measures?.qtcMillis)]),
    ];
    const tick = () => {
      for (const number of numbers) {
        number.tick();
      }
      const suspended = watch.measures?.stSuspended;
      setText(this.#remark, this.#standing || (suspended ? `ST is not being watched: ${suspended}.` : ""));
    };
    desk.hospital.addEventListener("tick", tick, { signal });
    tick();
    this.element = el(
      "header",
      "patient-head",
      el("a", { class: "button plain", href: links.ward, "aria-label": "Back to the beds" }, icon("back")),
      this.#identity,
      el("div", "numbers", ...numbers.map((number) => number.element)),
      this.#actions,
      this.#remark,
    );
  }

  /** @param {T.Stay | null} stay */
  show(stay) {
    if (!stay) {
      this.fail("This stay is not being monitored");
      return;
    }
    this.#standing = stay.standby ? "Standby: no alarm is raised for this patient." : "";
    fill(
      this.#identity,
      el("h1", {}, stay.bed, el("span", {}, stay.patient?.name)),
      el("p", "quiet", dotted(stay.ward, particulars(stay.patient))),
    );
    fill(this.#actions, ...(this.#desk.mayRespond ? actionsFor(stay) : []));
  }

  /** @param {string} reason */
  fail(reason) {
    this.#standing = `${reason}.`;
    fill(this.#actions);
  }
}

/** @param {T.Stay} stay */
function actionsFor(stay) {
  const own = Object.keys(stay.patientLimits).length;
  const resume = () => api.command(stay.stay, "resume").catch((failure) => notify(api.reasonOf(failure)));
  return [
    el(
      "button",
      { click: () => editPatientLimits(stay) },
      icon("sliders"),
      own > 0 ? `Limits (${own} changed)` : "Limits",
    ),
    ...COMMANDS.map(([name, verb, warning]) => {
      const question = { title: `${stay.bed}: ${verb.toLowerCase()}?`, verb, act: () => api.command(stay.stay, name) };
      return name === "standby" && stay.standby
        ? el("button", { class: "primary", click: resume }, "Resume monitoring")
        : el("button", { click: () => ask(question, el("p", {}, warning)) }, verb);
    }),
  ];
}

/**
 * @param {string} kind
 * @param {() => [string, string]} read its label and value
 */
function liveNumber(kind, read) {
  const [label, value] = [el("small"), el("b", kind)];
  const tick = () => {
    const [name, text] = read();
    setText(label, name);
    setText(value, text);
  };
  return { element: el("p", {}, label, value), tick };
}

/** @import * as T from "../api/types.js" */
/** @import { Watch } from "../live/watch.js" */
/** @import { Desk } from "../shell/desk.js" */
import * as api from "../api/client.js";
import { el, fill, setText } from "../base/dom.js";
import { millivolts, whole } from "../base/format.js";
import { icon } from "../base/icons.js";
import { ask, notify } from "../base/widgets.js";
import { askForStandby, askToAdmit, askToDischarge, askToTransfer, whom } from "../census/forms.js";
import { editPatientLimits } from "../limits/editor.js";
import { links } from "../shell/routes.js";
import { rateLevel, rateLimits, rhythmText, standbyText } from "../ward/readings.js";
import { IdentityBar } from "./identity.js";

/** Each of these can hide an emergency, so each is confirmed. */
const COMMANDS = /** @type {const} */ ([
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

/** Who the patient is and the live numbers, in a bar that stays; below it, what can be done. */
export class PatientHead {
  #desk;
  #stay;
  #actions = el("div", "actions");
  #remark = el("p", "remark");
  #standing = "";

  /**
   * @param {Desk} desk
   * @param {string} stay
   * @param {Watch} watch
   * @param {AbortSignal} signal
   */
  constructor(desk, stay, watch, signal) {
    this.#desk = desk;
    this.#stay = stay;
    const bed = () => desk.hospital.beds.get(stay);
    const alarms = () => [...desk.hospital.alarms.values()].filter((alarm) => alarm.stay === stay);
    const numbers = [
      liveNumber("rhythm", () => ["Rhythm", rhythmText(watch.beats, alarms()) || whole(null)]),
      liveNumber("rate", () => [
        rateLimits(bed()) ? `HR now (${rateLimits(bed())})` : "HR now",
        whole(watch.beats?.heartRate),
        rateLevel(watch.beats?.heartRate, bed(), alarms()),
      ]),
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
    this.bar = new IdentityBar(links.ward, el("div", "numbers", ...numbers.map((number) => number.element)));
    const records = el(
      "div",
      "records",
      el("a", { class: "button", href: links.disclosure(stay) }, icon("rows"), "Full disclosure"),
      el("a", { class: "button", href: links.shift(stay) }, icon("print"), "Shift sheet"),
    );
    this.elements = [this.bar.element, el("div", "toolbar", records, this.#actions), this.#remark];
  }

  /** @param {T.Stay} stay */
  show(stay) {
    this.#standing = stay.standby ? `${standbyText(stay)}. Only a lethal rhythm alarms.` : "";
    this.bar.show(stay, stay.patient);
    fill(this.#actions, ...(this.#desk.mayRespond ? actionsFor(this.#desk, stay) : []));
  }

  /** Returns who was in the stay. */
  showEnded() {
    this.fail("This stay is not being monitored");
    return this.bar.lookUp(this.#stay);
  }

  /** @param {string} reason */
  fail(reason) {
    this.#standing = `${reason}.`;
    fill(this.#actions);
  }
}

/**
 * @param {Desk} desk
 * @param {T.Stay} stay
 */
function actionsFor(desk, stay) {
  const own = Object.keys(stay.patientLimits).length;
  const resume = () => api.command(stay.stay, "resume").catch((failure) => notify(api.reasonOf(failure)));
  return [
    el(
      "button",
      { click: () => editPatientLimits(stay) },
      icon("sliders"),
      own > 0 ? `Limits (${own} changed)` : "Limits",
    ),
    stay.standby
      ? el("button", { class: "primary", click: resume }, "Resume monitoring")
      : el("button", { click: () => askForStandby(stay) }, "Standby"),
    el(
      "button",
      { click: () => askToAdmit(desk, stay, stay.patient) },
      stay.patient?.recordNumber ? "Details" : "Admit",
    ),
    el("button", { click: () => askToTransfer(desk, stay) }, "Transfer"),
    el("button", { click: () => askToDischarge(desk, stay) }, "Discharge"),
    ...COMMANDS.map(([name, verb, warning]) => {
      const question = {
        title: `${whom(stay)}: ${verb.toLowerCase()}?`,
        verb,
        act: () => api.command(stay.stay, name),
      };
      return el("button", { click: () => ask(question, el("p", {}, warning)) }, verb);
    }),
  ];
}

/**
 * @param {string} kind
 * @param {() => [string, string, string?]} read its label, its value and its colour
 */
function liveNumber(kind, read) {
  const [label, value] = [el("small"), el("b", kind)];
  const tick = () => {
    const [name, text, level = ""] = read();
    setText(label, name);
    setText(value, text);
    value.dataset.level = level;
  };
  return { element: el("p", {}, label, value), tick };
}

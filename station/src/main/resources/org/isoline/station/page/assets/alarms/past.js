/** @import * as T from "../api/types.js" */
import * as api from "../api/client.js";
import { el } from "../base/dom.js";
import { capitalised, dotted, millivolts, moment, words } from "../base/format.js";
import { endingOf } from "./wording.js";

/** As long as the alarms topic is kept. */
export const KEPT_HOURS = 90 * 24;

/**
 * An alarm with its whole life, and what else happened in its stay.
 *
 * @param {string} stay
 * @param {string} alarmId
 */
export async function findAlarm(stay, alarmId) {
  for (const hours of [24, KEPT_HOURS]) {
    const events = await api.events(stay, hours);
    const alarm = events.alarms.find((past) => past.alarmId === alarmId);
    if (alarm?.timeline[0].event === "raised" || (alarm && hours === KEPT_HOURS)) {
      return { alarm, events };
    }
  }
  throw new Error("This alarm is not in the stay's history");
}

/** @param {T.Alarm} alarm */
export function alarmFacts(alarm) {
  const facts = {
    Began: moment(alarm.onset),
    [capitalised(endingOf(alarm) || "")]: alarm.endedAt && moment(alarm.endedAt),
    Leads: alarm.leads.join(", "),
    Reciprocal: alarm.reciprocalLeads.join(", "),
    Largest: alarm.microvolts !== null && `${millivolts(alarm.microvolts)} mV`,
    Territory: alarm.territory && words(alarm.territory),
    "Rate during it": alarm.heartRate !== null && `${Math.round(alarm.heartRate)} /min`,
    Signal: alarm.signalQuality && words(alarm.signalQuality),
    Rule: alarm.rule,
    Notes: dotted(...alarm.notes, alarm.late && "Analysed late"),
  };
  const known = Object.entries(facts).filter(([, value]) => value);
  return el("dl", "facts", ...known.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value))));
}

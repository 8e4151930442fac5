/** @import * as T from "../api/types.js" */
import { conditions } from "../alarms/catalogue.js";
import { gravest, hasEnded } from "../alarms/order.js";
import { dotted, shiftTime, words } from "../base/format.js";

/** @type {Record<string, string>} Any other is spelt out. */
const RHYTHMS = { AF: "AF", SVT: "SVT" };

/** @param {string} rhythm */
export function rhythmName(rhythm) {
  return RHYTHMS[rhythm] ?? words(rhythm);
}

/** @param {T.Alarm[]} alarms of one stay */
function rhythmAlarmNow(alarms) {
  return gravest(alarms.filter((alarm) => !hasEnded(alarm) && conditions.get(alarm.condition)?.group === "RHYTHM"));
}

/**
 * The colour of a heart rate, as a priority. It is green, which is none, only when nothing is wrong with it.
 *
 * @param {number | null | undefined} rate
 * @param {T.Bed | undefined} bed
 * @param {T.Alarm[]} alarms of that stay
 */
export function rateLevel(rate, bed, alarms) {
  if (rate === 0 || rhythmAlarmNow(alarms)?.priority === "HIGH") {
    return "HIGH";
  }
  if (typeof rate !== "number") {
    return "UNKNOWN";
  }
  return rate < (bed?.heartRateLowPerMinute ?? 0) || rate > (bed?.heartRateHighPerMinute ?? rate) ? "MEDIUM" : "";
}

/**
 * What the atria did a moment ago must not stand beside a lethal rhythm.
 *
 * @param {T.Beats | undefined} beats
 * @param {T.Alarm[]} alarms of that stay
 */
export function rhythmText(beats, alarms) {
  const alarm = rhythmAlarmNow(alarms);
  const isLethal = alarm?.priority === "HIGH" && alarm.rhythm !== null;
  const rhythm = isLethal ? alarm.title : beats?.rhythm && rhythmName(beats.rhythm);
  return beats ? dotted(rhythm, beats.paced && rhythm !== "Paced" && "Paced") : "";
}

/** @param {T.Bed | undefined} bed */
export function rateLimits(bed) {
  return bed?.heartRateLowPerMinute ? `${bed.heartRateLowPerMinute}–${bed.heartRateHighPerMinute}` : "";
}

/** @param {{standbyPlace: string, standbyUntil: string | null}} stay */
export function standbyText({ standbyPlace, standbyUntil }) {
  return dotted(`Standby${standbyUntil ? ` until ${shiftTime(standbyUntil)}` : ""}`, standbyPlace);
}

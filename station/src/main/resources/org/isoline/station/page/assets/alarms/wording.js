/** @import * as T from "../api/types.js" */
import { capitalised, clock, dotted, duration } from "../base/format.js";
import { hasEnded } from "./order.js";

/** The last of these in a summary is how long the condition had lasted at that event. */
const LASTED = /^(.*) for \d+ (?:s|min)\b/;

/**
 * The summary without its bed. Given the time, a condition that goes on says how long it has lasted by now.
 *
 * @param {T.Alarm} alarm
 * @param {number} [nowMillis]
 */
export function gist(alarm, nowMillis) {
  const { bed, summary } = alarm;
  const text = capitalised(summary.startsWith(`${bed}: `) ? summary.slice(bed.length + 2) : summary);
  if (nowMillis === undefined || hasEnded(alarm) || alarm.durationSeconds === 0) {
    return text;
  }
  const seconds = alarm.durationSeconds + Math.max(0, nowMillis - Date.parse(alarm.decidedAt)) / 1000;
  return text.replace(LASTED, (_, before) => `${before} for ${duration(seconds)}`);
}

/**
 * How an alarm came to its end. One that is only no longer followed must not read as a recovery.
 *
 * @param {T.Alarm} alarm
 */
export function endingOf(alarm) {
  return hasEnded(alarm) && ((alarm.endReason ?? "recovered") === "recovered" ? "ended" : "no longer followed");
}

/** @param {T.Alarm} alarm */
export function stateOf(alarm) {
  const ending = endingOf(alarm);
  return dotted(
    ending && `${capitalised(ending)}${alarm.endedAt ? ` ${clock(alarm.endedAt)}` : ""}`,
    alarm.state === "latched" && "not yet acknowledged",
    alarm.state === "acknowledged" && `Acknowledged by ${alarm.actedBy}`,
    alarm.state === "paused" && alarm.pausedUntil && `Paused by ${alarm.actedBy} until ${clock(alarm.pausedUntil)}`,
    alarm.late && "Analysed late",
  );
}

/** @import * as T from "../api/types.js" */

import { titleOf } from "../alarms/catalogue.js";
import { needsAnswer, rankOf } from "../alarms/order.js";
import { minutes, NO_VALUE, percent, shiftTime, whole } from "../base/format.js";
import { grouped } from "../base/lists.js";
import { describeLimits } from "../limits/layout.js";
import { rhythmName } from "../ward/readings.js";

/** ST that was watched for less than this share of the time, beyond the learning of its reference, is remarked on. */
const USUAL_ST_SHARE = 0.9;
const LEARNING_SECONDS = 60;

/**
 * A shift's or an hour's figures in words. Without a summary nothing is known, which is not the same as none.
 *
 * @param {T.Totals | null} totals
 */
export function figuresOf(totals) {
  if (!totals || totals.watchedSeconds === 0) {
    const unwatched = totals ? minutes(totals.unwatchedSeconds) : "No figures";
    return {
      rhythm: NO_VALUE,
      rate: NO_VALUE,
      af: NO_VALUE,
      ventricular: NO_VALUE,
      supraventricular: NO_VALUE,
      ischemia: NO_VALUE,
      watched: NO_VALUE,
      unwatched,
    };
  }
  const rhythms = Object.entries(totals.rhythmSeconds).sort(([, one], [, other]) => other - one);
  const share = (/** @type {number} */ seconds) =>
    percent(
      seconds,
      rhythms.reduce((sum, [, part]) => sum + part, 0),
    );
  const ectopy = (/** @type {number} */ count) => (count > 0 ? `${count} (${percent(count, totals.beats)})` : "0");
  const af = totals.rhythmSeconds.AF ?? 0;
  return {
    rhythm:
      rhythms
        .map(([name, seconds]) => `${rhythmName(name)}${rhythms.length > 1 ? ` ${share(seconds)}` : ""}`)
        .join(", ") || NO_VALUE,
    rate: `${whole(totals.lowestHeartRate)}–${whole(totals.highestHeartRate)}`,
    af: af > 0 ? `${minutes(af)} (${share(af)})` : rhythms.length > 0 ? "None" : NO_VALUE,
    ventricular: ectopy(totals.ventricularBeats),
    supraventricular: ectopy(totals.supraventricularBeats),
    ischemia: ischemiaText(totals),
    watched: minutes(totals.watchedSeconds),
    unwatched: minutes(totals.unwatchedSeconds),
  };
}

/**
 * ST cannot be judged in a paced rhythm, for one, and that must not read as no ischemia.
 *
 * @param {T.Totals} totals
 */
function ischemiaText({ ischemiaSeconds, stWatchedSeconds, watchedSeconds }) {
  if (ischemiaSeconds === 0 && stWatchedSeconds === 0) {
    return "ST not watched";
  }
  const found = ischemiaSeconds > 0 ? minutes(ischemiaSeconds) : "None";
  const isPartial = stWatchedSeconds < USUAL_ST_SHARE * watchedSeconds - LEARNING_SECONDS;
  return isPartial ? `${found} (ST watched ${percent(stWatchedSeconds, watchedSeconds)})` : found;
}

/** @param {T.AnsweredAlarm} alarm */
export function answerOf(alarm) {
  if (needsAnswer(alarm)) {
    return "not answered";
  }
  if (!alarm.answeredBy && alarm.endReason === "gave_way") {
    return "gave way to a worse alarm";
  }
  return alarm.answeredBy ?? (alarm.state === "cleared" ? "cleared unanswered" : `${alarm.state} by ${alarm.actedBy}`);
}

/**
 * One line for each kind of alarm, the most urgent first.
 *
 * @param {T.AnsweredAlarm[]} alarms oldest first
 */
export function alarmLines(alarms) {
  return [...grouped(alarms, titleOf)]
    .map(([title, same]) => ({
      title: same.length > 1 ? `${title} ×${same.length}` : title,
      priority: same.map(({ priority }) => priority).sort((one, other) => rankOf(other) - rankOf(one))[0],
      last: shiftTime(same[same.length - 1].onset),
      answers: [...new Set(same.map(answerOf))].join(", "),
      isOpen: same.some(({ state }) => state !== "cleared"),
    }))
    .sort((one, other) => rankOf(other.priority) - rankOf(one.priority));
}

/**
 * @param {T.Change} change
 * @param {T.Limit[]} catalogue
 */
export function changeText({ kind, stay, limits, standbySeconds, place }, catalogue) {
  if (kind === "SET_LIMITS") {
    const scope = stay === "hospital" ? "Hospital's limits" : stay.startsWith("ward:") ? "Ward's limits" : "Limits";
    return `${scope}: ${describeLimits(limits, catalogue).join(", ") || "back to the usual"}`;
  }
  if (kind === "STANDBY") {
    return `Standby${standbySeconds ? ` for ${minutes(standbySeconds)}` : ""}${place ? `: ${place}` : ""}`;
  }
  return kind === "RESUME" ? "Monitoring resumed" : "Reference learnt again";
}

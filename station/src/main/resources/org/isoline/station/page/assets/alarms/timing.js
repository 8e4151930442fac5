/** @import * as T from "../api/types.js" */
import { conditions } from "./catalogue.js";

/** A strip is at least 6 s long, so each of these leaves the event and a little of what came before it in sight. */
const AFTER_ONSET_MILLIS = 1500;
const BEFORE_DECISION_MILLIS = { sudden: 3000, gradual: 5000 };

/**
 * The middle of the strip that shows an alarm best: where a sudden one last began, or else where it was last found worse.
 *
 * @param {T.PastAlarm} alarm
 * @returns {T.Moment}
 */
export function momentOf(alarm) {
  const worst = alarm.timeline.find(({ sequence }) => sequence === alarm.worseSequence) ?? alarm.timeline[0];
  const isSudden = conditions.get(alarm.condition)?.sudden ?? true;
  const again = spansOf(alarm).slice(1).at(-1);
  if (isSudden && again && again.from > Date.parse(worst.at)) {
    return { atMillis: again.from + AFTER_ONSET_MILLIS, receivedNear: alarm.decidedAt };
  }
  const atMillis =
    isSudden && (worst.sequence === 1 || alarm.technical)
      ? Date.parse(alarm.onset) + AFTER_ONSET_MILLIS
      : Date.parse(worst.at) - BEFORE_DECISION_MILLIS[isSudden ? "sudden" : "gradual"];
  return { atMillis, receivedNear: worst.decidedAt };
}

/**
 * When its condition was there, in milliseconds. One that comes back has several spans; one that goes on has no end.
 *
 * @param {T.PastAlarm} alarm
 */
export function spansOf({ onset, timeline }) {
  const spans = [{ from: Date.parse(onset), to: Number.POSITIVE_INFINITY }];
  for (const { at, endedAt, durationSeconds } of timeline) {
    const last = spans[spans.length - 1];
    const isOpen = last.to === Number.POSITIVE_INFINITY;
    if (isOpen && endedAt) {
      last.to = Date.parse(endedAt);
    } else if (!isOpen && !endedAt) {
      spans.push({ from: Date.parse(at) - 1000 * durationSeconds, to: Number.POSITIVE_INFINITY });
    }
  }
  return spans;
}

/**
 * The same for an alarm of a trial, which has only its two ends. One that builds up is shown halfway.
 *
 * @param {T.TrialAlarm} alarm
 * @param {string} receivedNear
 * @returns {T.Moment}
 */
export function momentOfReplayed({ condition, onset, end }, receivedNear) {
  const isSudden = conditions.get(condition)?.sudden ?? true;
  return {
    atMillis: isSudden ? Date.parse(onset) + AFTER_ONSET_MILLIS : (Date.parse(onset) + Date.parse(end)) / 2,
    receivedNear,
  };
}

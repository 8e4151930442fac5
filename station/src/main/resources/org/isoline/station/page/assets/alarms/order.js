/** @import * as T from "../api/types.js" */

const RANK = { HIGH: 3, MEDIUM: 2, LOW: 1 };

/** @param {T.Priority} priority */
export function rankOf(priority) {
  return RANK[priority];
}

/** @param {T.Alarm} alarm */
export function needsAnswer(alarm) {
  return alarm.state === "active" || alarm.state === "latched";
}

/** @param {T.Alarm} alarm */
export function hasEnded(alarm) {
  return alarm.endedAt !== null || alarm.state === "latched";
}

/** @param {T.Alarm} alarm */
export function isArrestNow(alarm) {
  return alarm.arrest && !hasEnded(alarm);
}

/**
 * The order of the list: arrests that go on, other unanswered alarms that go on, unanswered ones that have ended, and
 * the answered. Within each, arrests, then by priority, and then the oldest.
 *
 * @param {T.Alarm} one
 * @param {T.Alarm} other
 */
export function byUrgency(one, other) {
  return (
    first(isArrestNow, one, other) ||
    first(needsAnswer, one, other) ||
    first(hasEnded, other, one) ||
    first(({ arrest }) => arrest, one, other) ||
    RANK[other.priority] - RANK[one.priority] ||
    Date.parse(one.raisedAt) - Date.parse(other.raisedAt)
  );
}

/**
 * The one alarm that stands for several, on a tile or as a sound. A loose lead must not hide an arrest that has ended
 * unseen, so here the priority comes first.
 *
 * @param {T.Alarm[]} alarms
 * @returns {T.Alarm | undefined}
 */
export function gravest(alarms) {
  return alarms.toSorted((one, other) => RANK[other.priority] - RANK[one.priority] || byUrgency(one, other))[0];
}

/**
 * For what is past: arrests, and then by priority.
 *
 * @param {T.Alarm} one
 * @param {T.Alarm} other
 */
export function byGravity(one, other) {
  return first(({ arrest }) => arrest, one, other) || RANK[other.priority] - RANK[one.priority];
}

/**
 * The alarm that the keys answer. Whoever looks at one patient means that patient's, unless there is an arrest.
 *
 * @param {T.Alarm[]} alarms in the order of the list
 * @param {{stay?: string, alarmId?: string}} inView
 */
export function keyedAlarm(alarms, inView) {
  const unanswered = alarms.filter(needsAnswer);
  return (
    unanswered.find((alarm) => isArrestNow(alarm) && alarm.stay === inView.stay) ??
    unanswered.find(isArrestNow) ??
    unanswered.find(({ alarmId }) => alarmId === inView.alarmId) ??
    unanswered.find(({ stay }) => inView.stay === undefined || stay === inView.stay)
  );
}

/**
 * @param {(alarm: T.Alarm) => boolean} test
 * @param {T.Alarm} one
 * @param {T.Alarm} other
 */
function first(test, one, other) {
  return Number(test(other)) - Number(test(one));
}

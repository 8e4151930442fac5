/** @import * as T from "../api/types.js" */
import { el } from "../base/dom.js";
import { capitalised, words } from "../base/format.js";

const RANK = { HIGH: 3, MEDIUM: 2, LOW: 1 };

/** @param {T.Alarm} alarm */
export function needsAnswer(alarm) {
  return alarm.state === "active" || alarm.state === "latched";
}

/**
 * By priority; within it the unanswered first, then the oldest.
 *
 * @param {T.Alarm} one
 * @param {T.Alarm} other
 */
export function byUrgency(one, other) {
  return (
    RANK[other.priority] - RANK[one.priority] ||
    Number(needsAnswer(other)) - Number(needsAnswer(one)) ||
    Date.parse(one.raisedAt) - Date.parse(other.raisedAt)
  );
}

/**
 * One to three marks, as in IEC 60601-1-8, so that colour is never the only sign.
 *
 * @param {T.Priority} priority
 */
export function marksOf(priority) {
  return "!".repeat(RANK[priority]);
}

/** @param {T.Priority} priority */
export function priorityBadge(priority) {
  return el("span", { class: "badge", "data-priority": priority }, `${marksOf(priority)} ${words(priority)}`);
}

/**
 * The summary without the bed that it starts with.
 *
 * @param {{bed: string, summary: string}} alarm
 */
export function gist({ bed, summary }) {
  return capitalised(summary.startsWith(`${bed}: `) ? summary.slice(bed.length + 2) : summary);
}

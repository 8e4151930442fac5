/** @import * as T from "../api/types.js" */
import { el } from "../base/dom.js";
import { words } from "../base/format.js";
import { rankOf } from "./order.js";

/**
 * One to three marks, as in IEC 60601-1-8, so that colour is never the only sign.
 *
 * @param {T.Priority} priority
 */
export function marksOf(priority) {
  return "!".repeat(rankOf(priority));
}

/** @param {T.Priority} priority */
export function priorityBadge(priority) {
  return el("span", { class: "badge", "data-priority": priority }, `${marksOf(priority)} ${words(priority)}`);
}

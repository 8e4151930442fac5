/** @import * as T from "../api/types.js" */
import { words } from "../base/format.js";

/** @type {Map<string, T.Condition>} The engine's conditions, once the station has told them. */
export const conditions = new Map();

/** @param {T.Condition[]} all */
export function learnConditions(all) {
  for (const condition of all) {
    conditions.set(condition.name, condition);
  }
}

/** @param {string} name of a condition, which a later release may have added */
export function conditionTitle(name) {
  return conditions.get(name)?.title ?? words(name);
}

/** @param {{title: string, condition: string}} alarm */
export function titleOf({ title, condition }) {
  return title || conditionTitle(condition);
}

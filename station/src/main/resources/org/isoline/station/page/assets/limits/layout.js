/** @import * as T from "../api/types.js" */
import { conditions } from "../alarms/catalogue.js";

/** @typedef {{condition: T.Condition, limit: T.Limit | undefined}} Row */

/** @type {[string, (condition: T.Condition) => boolean][]} A condition goes to the first that takes it. */
const GROUPS = [
  ["Heart rate", ({ name }) => name.startsWith("HEART_RATE")],
  ["Rhythm", ({ group }) => group === "RHYTHM"],
  ["ST and T", ({ group }) => group === "ST"],
  ["Signal", () => true],
];

/** A limit that is usually this long, and never under a minute, is given in minutes. */
const MINUTES_FROM_SECONDS = 300;

/**
 * The unit that the screens use for a limit, and how many of the API's units are in one.
 *
 * @param {T.Limit} limit
 */
export function unitOf({ unit, standard, min }) {
  if (unit === "µV") {
    return { unit: "mV", size: 1000 };
  }
  return unit === "s" && standard >= MINUTES_FROM_SECONDS && min >= 60 ? { unit: "min", size: 60 } : { unit, size: 1 };
}

/**
 * @param {T.Limit} limit
 * @param {number} value in the API's unit
 */
export function toScreen(limit, value) {
  return Number((value / unitOf(limit).size).toPrecision(6));
}

/**
 * @param {T.Limit} limit
 * @param {number} value in the screen's unit
 */
export function fromScreen(limit, value) {
  return Number((value * unitOf(limit).size).toPrecision(6));
}

/**
 * A row for each condition that can be set, with its main limit. A limit with no unit is a yes or no about the patient.
 * The other limits are for the few who need them.
 *
 * @param {T.Limit[]} catalogue
 * @returns {{groups: {title: string, rows: Row[]}[], flags: T.Limit[], others: T.Limit[]}}
 */
export function layOut(catalogue) {
  const left = new Map(catalogue.filter(({ unit }) => unit).map((limit) => [limit.key, limit]));
  const groupOf = (/** @type {T.Condition} */ condition) => GROUPS.find(([, takes]) => takes(condition))?.[0];
  const groups = GROUPS.map(([title]) => ({
    title,
    rows: [...conditions.values()]
      .filter((condition) => groupOf(condition) === title)
      .map((condition) => {
        const limit = left.get(condition.limits[0]);
        left.delete(condition.limits[0]);
        return { condition, limit };
      })
      .filter(({ condition, limit }) => limit || condition.switchKey),
  }));
  return { groups, flags: catalogue.filter(({ unit }) => !unit), others: [...left.values()] };
}

/** @param {T.Limit} flag its label explains the 0 and 1 of the API, which a switch does not need */
export function flagName({ label }) {
  return label.replace(/ \(.*\)$/, "");
}

/**
 * Overrides in words, such as "ST elevation 0.15 mV" and "Lead off: off".
 *
 * @param {T.Limits} values
 * @param {T.Limit[]} catalogue
 */
export function describeLimits(values, catalogue) {
  return Object.entries(values).map(([key, value]) => {
    const limit = catalogue.find((known) => known.key === key);
    const switched = [...conditions.values()].find(({ switchKey }) => switchKey === key);
    if (limit) {
      return limit.unit
        ? `${limit.label} ${toScreen(limit, value)} ${unitOf(limit).unit}`
        : `${flagName(limit)}: ${value ? "yes" : "no"}`;
    }
    return switched ? `${switched.title} alarm ${value ? "on" : "off"}` : `${key} ${value}`;
  });
}

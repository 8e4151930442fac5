/** @import * as T from "../api/types.js" */
import { spansOf } from "../alarms/timing.js";
import { median } from "../signal/leads.js";

export const ROW_MILLIS = 60_000;

/**
 * A page cut into minutes. Each has its trace, as a path with a unit a step across and a microvolt upwards from its own
 * middle, and the alarms that touch it, placed from 0 to 1.
 *
 * @param {T.Disclosure} page
 * @param {T.PastAlarm[]} alarms
 */
export function rowsOf({ fromMicros, toMicros, stepMicros, lowest, highest }, alarms) {
  const steps = (ROW_MILLIS * 1000) / stepMicros;
  const lastMillis = (fromMicros + (highest.findLastIndex((level) => level !== null) + 1) * stepMicros) / 1000;
  const spans = alarms.flatMap((alarm) =>
    // One that goes on is marked as far as there is signal.
    spansOf(alarm).map(({ from, to }) => ({ alarm, from, to: Number.isFinite(to) ? to : Math.max(from, lastMillis) })),
  );
  return Array.from({ length: (toMicros - fromMicros) / 1000 / ROW_MILLIS }, (_, row) => {
    const fromMillis = fromMicros / 1000 + row * ROW_MILLIS;
    const [low, high] = [lowest, highest].map((levels) => levels.slice(row * steps, (row + 1) * steps));
    const placeOf = (/** @type {number} */ millis) => Math.max(0, Math.min(1, (millis - fromMillis) / ROW_MILLIS));
    const marks = spans
      .filter(({ from, to }) => from < fromMillis + ROW_MILLIS && to >= fromMillis)
      .map(({ alarm, from, to }) => ({
        alarm,
        from: placeOf(from),
        to: placeOf(to),
        begins: from >= fromMillis || row === 0,
      }));
    return { fromMillis, steps, path: pathOf(low, high), marks };
  });
}

/**
 * @param {(number | null)[]} low
 * @param {(number | null)[]} high
 */
function pathOf(low, high) {
  const middle = median([...low, ...high]);
  let pen = Number.NaN;
  const parts = low.map((bottom, step) => {
    const [top, before] = [high[step], pen];
    if (bottom === null || top === null) {
      pen = Number.NaN;
      return "";
    }
    // From the nearer end, so that a slope is drawn as one.
    const [first, second] = Math.abs(top - before) < Math.abs(bottom - before) ? [top, bottom] : [bottom, top];
    pen = second;
    return `${Number.isNaN(before) ? "M" : "L"}${step} ${middle - first}L${step + 0.5} ${middle - second}`;
  });
  return parts.join("");
}

import { MM_PER_SECOND } from "../signal/leads.js";

/** @typedef {{x: number, y: number}} Point on the paper, in millimetres */

/** Outside these, an interval is no QT, and two beats are no R–R to correct it by. */
const QT_MILLIS = { least: 200, most: 800 };
const RR_MILLIS = { least: 250, most: 3000 };

/**
 * What two points of a strip measure.
 *
 * @param {Point} from
 * @param {Point} to
 * @param {number} gain in mm/mV
 * @param {number | null} rrMillis
 */
export function measure(from, to, gain, rrMillis) {
  const millis = (Math.abs(to.x - from.x) / MM_PER_SECOND) * 1000;
  const corrects = rrMillis !== null && isWithin(millis, QT_MILLIS) && isWithin(rrMillis, RR_MILLIS);
  return {
    millis,
    perMinute: millis >= 100 ? 60_000 / millis : null,
    microvolts: ((from.y - to.y) / gain) * 1000,
    fridericiaMillis: corrects ? millis / Math.cbrt(rrMillis / 1000) : null,
    bazettMillis: corrects ? millis / Math.sqrt(rrMillis / 1000) : null,
  };
}

/**
 * The R–R that ends at the first beat within an interval, by which its QT is corrected.
 *
 * @param {number[]} beatsMillis in order
 * @param {number} fromMillis
 * @param {number} toMillis
 */
export function rrBefore(beatsMillis, fromMillis, toMillis) {
  const index = beatsMillis.findIndex((millis) => millis >= fromMillis && millis <= toMillis);
  return index > 0 ? beatsMillis[index] - beatsMillis[index - 1] : null;
}

/**
 * Which of the calipers' ends is nearest along the paper, or -1 if neither is within reach.
 *
 * @param {Point[]} ends
 * @param {number} x
 * @param {number} reachMm
 */
export function nearestLeg(ends, x, reachMm) {
  const distances = ends.map((end) => Math.abs(end.x - x));
  return distances.indexOf(Math.min(reachMm, ...distances));
}

/**
 * @param {number} value
 * @param {{least: number, most: number}} range
 */
function isWithin(value, { least, most }) {
  return value >= least && value <= most;
}

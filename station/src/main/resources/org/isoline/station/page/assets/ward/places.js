/** @import * as T from "../api/types.js" */
import { naturalOrder } from "../base/format.js";

/** @typedef {{bed: string, ward: string, seenMillis: number}} KnownBed */
/** @typedef {{bed: string, ward: string, occupant?: T.Bed}} Place */

/** A bed that has had no patient for this long is no longer part of the ward. */
const KEPT_MILLIS = 7 * 86_400_000;

/**
 * What two spellings of a bed have in common.
 *
 * @param {string} bed
 */
export function bedKey(bed) {
  return bed.trim().toUpperCase();
}

/**
 * The beds seen lately, with those that are monitored now.
 *
 * @param {KnownBed[]} known
 * @param {T.Bed[]} monitored
 * @param {number} nowMillis
 */
export function withSeen(known, monitored, nowMillis) {
  const beds = [
    ...known.filter(({ seenMillis }) => nowMillis - seenMillis < KEPT_MILLIS),
    ...monitored.map(({ bed, ward }) => ({ bed, ward, seenMillis: nowMillis })),
  ];
  return [...new Map(beds.map((bed) => [bedKey(bed.bed), bed])).values()];
}

/**
 * Every bed in the order of its name. No alarm moves one, and an empty one keeps its place.
 *
 * @param {KnownBed[]} known
 * @param {T.Bed[]} monitored
 * @returns {Place[]}
 */
export function placesOf(known, monitored) {
  const taken = new Set(monitored.map(({ bed }) => bedKey(bed)));
  return [
    ...monitored.map((occupant) => ({ bed: occupant.bed, ward: occupant.ward, occupant })),
    ...known.filter(({ bed }) => !taken.has(bedKey(bed))).map(({ bed, ward }) => ({ bed, ward })),
  ].sort((one, other) => naturalOrder(bedKey(one.bed), bedKey(other.bed)));
}

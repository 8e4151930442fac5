export const MM_PER_SECOND = 25;
export const MM_PER_MILLIVOLT = 10;

const STANDARD_ORDER = ["I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6"];

/**
 * The standard leads in their usual order, then any others.
 *
 * @param {string[]} leads
 */
export function inStandardOrder(leads) {
  return [
    ...STANDARD_ORDER.filter((lead) => leads.includes(lead)),
    ...new Set(leads.filter((lead) => !STANDARD_ORDER.includes(lead))),
  ];
}

/**
 * NaN when every sample is missing.
 *
 * @param {(number | null)[]} samples
 */
export function median(samples) {
  const sorted = Float32Array.from(samples.filter((sample) => sample !== null)).sort();
  return sorted[sorted.length >> 1] ?? Number.NaN;
}

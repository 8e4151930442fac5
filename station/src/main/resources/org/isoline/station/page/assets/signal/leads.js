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

/** @type {Record<string, [number, number]>} The limb leads that follow from I and II, as their weights (Einthoven, Goldberger). */
const DERIVED = { III: [-1, 1], aVR: [-0.5, -0.5], aVL: [1, -0.5], aVF: [-0.5, 1] };

/** @param {string[]} leads */
export function hasTwelveLeads(leads) {
  return STANDARD_ORDER.every((lead) => leads.includes(lead) || lead in DERIVED);
}

/**
 * Adds the limb leads that a device with eight channels leaves out.
 *
 * @param {Record<string, (number | null)[]>} leads
 */
export function withLimbLeads(leads) {
  const derived = Object.entries(DERIVED).map(([lead, [ofI, ofII]]) => [
    lead,
    (leads.I ?? []).map((one, index) => {
      const two = leads.II?.[index] ?? null;
      return one === null || two === null ? null : ofI * one + ofII * two;
    }),
  ]);
  return { ...Object.fromEntries(derived), ...leads };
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

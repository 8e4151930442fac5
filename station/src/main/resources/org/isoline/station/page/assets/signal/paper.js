// ECG paper as SVG whose unit is the millimetre, so that it prints at true size.
import { svg } from "../base/dom.js";
import { MM_PER_MILLIVOLT, MM_PER_SECOND } from "./leads.js";

/**
 * A sheet with lines every 1 and 5 mm. Its style sheet says how long a millimetre is, in --mm.
 *
 * @param {number} widthMm
 * @param {number} heightMm
 * @param {string} label
 */
export function paper(widthMm, heightMm, label) {
  const lines = (/** @type {number} */ step) =>
    [
      ...multiples(step, widthMm).map((x) => `M${x} 0V${heightMm}`),
      ...multiples(step, heightMm).map((y) => `M0 ${y}H${widthMm}`),
    ].join("");
  const sheet = svg(
    "svg",
    { class: "paper", viewBox: `0 0 ${widthMm} ${heightMm}`, role: "img", "aria-label": label },
    svg("path", { class: "grid-fine", d: lines(1) }),
    svg("path", { class: "grid-bold", d: lines(5) }),
  );
  sheet.style.setProperty("--width", String(widthMm));
  return sheet;
}

/**
 * A path at 25 mm/s, with a break at each missing sample.
 *
 * @param {(number | null)[]} microvolts
 * @param {number} rateHz
 * @param {number} leftMm where the first sample is
 * @param {number} zeroMm where 0 µV is
 * @param {number} [gain] in mm/mV
 */
export function tracePath(microvolts, rateHz, leftMm, zeroMm, gain = MM_PER_MILLIVOLT) {
  return microvolts
    .map((sample, index) => {
      if (sample === null) {
        return "";
      }
      const x = leftMm + (index / rateHz) * MM_PER_SECOND;
      const y = zeroMm - (sample / 1000) * gain;
      return `${(microvolts[index - 1] ?? null) === null ? "M" : "L"}${x.toFixed(2)} ${y.toFixed(2)}`;
    })
    .join("");
}

/**
 * @param {number} step
 * @param {number} most
 */
function multiples(step, most) {
  return Array.from({ length: Math.floor(most / step) + 1 }, (_, index) => index * step);
}

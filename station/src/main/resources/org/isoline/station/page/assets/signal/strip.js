/** @import * as T from "../api/types.js" */
import { el, svg } from "../base/dom.js";
import { clock } from "../base/format.js";
import { inStandardOrder, MM_PER_MILLIVOLT, MM_PER_SECOND, median } from "./leads.js";
import { paper, tracePath } from "./paper.js";

/** Room on the left for the 1 mV pulse, and on top for the beats' types. */
const MARGIN_MM = 10;
const HEAD_MM = 5;

/** @param {T.Strip} strip */
export function leadsOf(strip) {
  return inStandardOrder(strip.pieces.flatMap((piece) => Object.keys(piece.leads)));
}

/**
 * Recorded signal on paper, unfiltered, one lead to a row.
 *
 * @param {T.Strip} strip
 * @param {{leads: string[], marked: string[], rowMm: number}} layout
 */
export function drawStrip(strip, { leads, marked, rowMm }) {
  if (strip.pieces.length === 0) {
    return el("p", "empty", "No signal is kept for this moment.");
  }
  const xOf = (/** @type {number} */ micros) => MARGIN_MM + ((micros - strip.fromMicros) / 1e6) * MM_PER_SECOND;
  const heightMm = HEAD_MM + leads.length * rowMm + 5;
  const sheet = paper(xOf(strip.toMicros), heightMm, `ECG recorded at ${clock(strip.fromMicros / 1000)}`);
  leads.forEach((lead, row) => {
    const zeroMm = HEAD_MM + row * rowMm + Math.round(rowMm * 0.65);
    const baselineMm = (median(strip.pieces.flatMap((piece) => piece.leads[lead] ?? [])) / 1000) * MM_PER_MILLIVOLT;
    const path = strip.pieces
      .map((piece, index) => {
        const part = tracePath(
          piece.leads[lead] ?? [],
          piece.sampleRateHz,
          xOf(piece.startMicros),
          zeroMm + baselineMm,
        );
        return joins(strip.pieces[index - 1], piece, lead) ? part.replace("M", "L") : part;
      })
      .join("");
    sheet.append(
      svg("path", { class: "pulse", d: `M1 ${zeroMm}h1.5v${-MM_PER_MILLIVOLT}h5v${MM_PER_MILLIVOLT}h1.5` }),
      svg("path", { class: "trace", d: path }),
      svg("text", { class: marked.includes(lead) ? "lead marked" : "lead", x: 1.5, y: zeroMm + 3.6 }, lead),
    );
  });
  for (const beat of strip.beats) {
    sheet.append(svg("text", { class: "beat", x: xOf(beat.atMicros), y: 3.5 }, beat.type));
  }
  for (let micros = Math.ceil(strip.fromMicros / 2e6) * 2e6; micros < strip.toMicros - 0.6e6; micros += 2e6) {
    sheet.append(svg("text", { class: "time", x: xOf(micros), y: heightMm - 1.2 }, `| ${clock(micros / 1000)}`));
  }
  return sheet;
}

/**
 * Whether a lead runs on from one piece into the next with no sample missing.
 *
 * @param {T.Piece | undefined} before
 * @param {T.Piece} piece
 * @param {string} lead
 */
function joins(before, piece, lead) {
  const samples = before?.leads[lead];
  if (!before || !samples || (samples.at(-1) ?? null) === null || (piece.leads[lead]?.[0] ?? null) === null) {
    return false;
  }
  const stepMicros = 1e6 / before.sampleRateHz;
  return Math.abs(before.startMicros + samples.length * stepMicros - piece.startMicros) < stepMicros;
}

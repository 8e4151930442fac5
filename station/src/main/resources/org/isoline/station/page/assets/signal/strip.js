/** @import * as T from "../api/types.js" */
import { el, svg } from "../base/dom.js";
import { clock } from "../base/format.js";
import { inStandardOrder, MM_PER_MILLIVOLT, MM_PER_SECOND, median } from "./leads.js";
import { paper, tracePath } from "./paper.js";

/** Room on the left for the 1 mV pulse, and on top for the beats' types. */
export const MARGIN_MM = 10;
const HEAD_MM = 5;

/** @param {T.Strip} strip */
export function leadsOf(strip) {
  return inStandardOrder(strip.pieces.flatMap((piece) => Object.keys(piece.leads)));
}

/**
 * Recorded signal on paper, unfiltered. A row holds one lead, or several that share its time as on a twelve-lead sheet.
 *
 * @param {T.Strip} strip
 * @param {{leads: (string | string[])[], marked: string[], rowMm: number, gain?: number}} layout the gain in mm/mV
 */
export function drawStrip(strip, { leads, marked, rowMm, gain = MM_PER_MILLIVOLT }) {
  if (strip.pieces.length === 0) {
    return el("p", "empty", "No signal is kept for this moment.");
  }
  const xOf = (/** @type {number} */ micros) => MARGIN_MM + ((micros - strip.fromMicros) / 1e6) * MM_PER_SECOND;
  const heightMm = HEAD_MM + leads.length * rowMm + 5;
  const sheet = paper(xOf(strip.toMicros), heightMm, `ECG recorded at ${clock(strip.fromMicros / 1000)}`);
  leads.forEach((row, index) => {
    const zeroMm = HEAD_MM + index * rowMm + Math.round(rowMm * 0.65);
    const cells = [row].flat();
    const cellMicros = (strip.toMicros - strip.fromMicros) / cells.length;
    sheet.append(svg("path", { class: "pulse", d: `M1 ${zeroMm}h1.5v${-gain}h5v${gain}h1.5` }));
    cells.forEach((lead, cell) => {
      const fromMicros = strip.fromMicros + cell * cellMicros;
      const pieces = cells.length > 1 ? within(strip.pieces, lead, fromMicros, fromMicros + cellMicros) : strip.pieces;
      const baselineMm = (median(pieces.flatMap((piece) => piece.leads[lead] ?? [])) / 1000) * gain;
      const path = pieces.map((piece, number) => {
        const part = tracePath(
          piece.leads[lead] ?? [],
          piece.sampleRateHz,
          xOf(piece.startMicros),
          zeroMm + baselineMm,
          gain,
        );
        return joins(pieces[number - 1], piece, lead) ? part.replace("M", "L") : part;
      });
      const x = cell === 0 ? 1.5 : xOf(fromMicros) + 1;
      sheet.append(
        svg("path", { class: "trace", d: path.join("") }),
        svg(
          "text",
          { class: marked.includes(lead) ? "lead marked" : "lead", x, y: zeroMm + (cell === 0 ? 3.6 : 6) },
          lead,
        ),
      );
      if (cell > 0) {
        sheet.append(svg("path", { class: "pulse", d: `M${xOf(fromMicros)} ${zeroMm - 4}v8` }));
      }
    });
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
 * One lead's pieces, with the samples outside a span made missing.
 *
 * @param {T.Piece[]} pieces
 * @param {string} lead
 * @param {number} fromMicros
 * @param {number} toMicros
 */
function within(pieces, lead, fromMicros, toMicros) {
  return pieces.map((piece) => {
    const samples = (piece.leads[lead] ?? []).map((sample, index) => {
      const micros = piece.startMicros + (index * 1e6) / piece.sampleRateHz;
      return micros >= fromMicros && micros < toMicros ? sample : null;
    });
    return { ...piece, leads: { [lead]: samples } };
  });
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

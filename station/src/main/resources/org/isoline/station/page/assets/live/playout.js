/** @import * as T from "../api/types.js" */
import { median } from "../signal/leads.js";

/** @typedef {{startMicros: number, endMicros: number, stepMicros: number, leads: Map<string, Float32Array>}} Run */

/** Enough to redraw the widest sweep. */
const KEPT_MICROS = 20e6;

/** Further than this from the newest signal, playing jumps instead of hurrying. */
const JUMP_MICROS = 90e6;
const JITTER_MICROS = 0.7e6;
const CATCH_UP_MICROS = 1e6;

/** The drawn baseline follows the signal's this slowly, so that the ST segment keeps its shape. */
const CENTRING_SECONDS = 3;
const RECENTRE_MICROVOLTS = 1500;

/** Turns chunks that arrive in bursts into a steady flow, centred for drawing. A missing sample is NaN. */
export class Playout {
  /** @type {Run[]} */
  runs = [];
  /** How far it has played, on the patient's clock. */
  cursorMicros = 0;

  /** @type {Map<string, number>} */
  #baselines = new Map();
  #chunkMicros = 1e6;
  #addedAt = Number.NEGATIVE_INFINITY;
  #advancedAt = 0;

  /** How long a silence is usual for this device. */
  get patienceMillis() {
    return Math.max(5000, (2 * this.#chunkMicros) / 1000);
  }

  get isFlowing() {
    return performance.now() - this.#addedAt < this.patienceMillis;
  }

  /** @param {T.Piece} piece */
  add(piece) {
    const stepMicros = 1e6 / piece.sampleRateHz;
    const { startMicros } = piece;
    const endMicros = startMicros + (Object.values(piece.leads)[0]?.length ?? 0) * stepMicros;
    if (!this.isFlowing || Math.abs(startMicros - this.cursorMicros) > JUMP_MICROS) {
      this.runs = [];
      this.cursorMicros = startMicros;
      this.#advancedAt = performance.now();
    }
    this.#addedAt = performance.now();
    const leads = new Map(
      Object.entries(piece.leads).map(([lead, samples]) => [lead, this.#centred(lead, samples, piece.sampleRateHz)]),
    );
    this.#chunkMicros = Math.max(endMicros - startMicros, 0.9 * this.#chunkMicros);
    this.runs = this.runs
      .filter((run) => run.startMicros !== startMicros && run.endMicros > this.cursorMicros - KEPT_MICROS)
      .concat({ startMicros, endMicros, stepMicros, leads })
      .sort((one, other) => one.startMicros - other.startMicros);
  }

  /** Plays on to now: at life's pace, or faster while signal is piling up. */
  advance() {
    const now = performance.now();
    const waitingMicros = (this.runs.at(-1)?.endMicros ?? this.cursorMicros) - this.cursorMicros;
    const pace = 1 + Math.max(0, waitingMicros - this.#chunkMicros - JITTER_MICROS) / CATCH_UP_MICROS;
    this.cursorMicros += Math.min(waitingMicros, (now - this.#advancedAt) * 1000 * pace);
    this.#advancedAt = now;
  }

  /**
   * @param {string} lead
   * @param {(number | null)[]} samples
   * @param {number} rateHz
   */
  #centred(lead, samples, rateHz) {
    const level = median(samples);
    let baseline = this.#baselines.get(lead) ?? level;
    if (!(Math.abs(level - baseline) < RECENTRE_MICROVOLTS) && samples.length >= rateHz / 2) {
      baseline = level;
    }
    const centred = new Float32Array(samples.length).fill(Number.NaN);
    if (!Number.isNaN(level)) {
      samples.forEach((sample, index) => {
        baseline += (level - baseline) / (CENTRING_SECONDS * rateHz);
        centred[index] = (sample ?? Number.NaN) - baseline;
      });
      this.#baselines.set(lead, baseline);
    }
    return centred;
  }
}

/** @import { Playout, Run } from "../live/playout.js" */
import { el } from "../base/dom.js";

const TRACE_COLOUR = "#4ade9b";
const ERASER_PIXELS = 10;

/** A fitted trace is never magnified past this span, so that a flat line's noise does not look like a rhythm. */
const SMALLEST_SPAN_MICROVOLTS = 2200;

/** A fitted trace slows down rather than show less, so that a small tile still shows a rhythm. */
const SHORTEST_LAP_MICROS = 3.5e6;

/** A trace that is written from left to right over the last one. Each frame draws only what is new. */
export class Sweep {
  element = el("canvas", { class: "sweep", "aria-hidden": "true" });
  #context = /** @type {CanvasRenderingContext2D} */ (this.element.getContext("2d"));
  #lead;
  #pixelsPerSecond;
  #pixelsPerMicro = 0;
  #pixelsPerMicrovolt;
  #fits;
  #width = 0;
  #height = 0;
  #centreMicrovolts = 0;
  /** NaN while the canvas is blank. */
  #drawnToMicros = Number.NaN;
  #resizes = new ResizeObserver(([{ contentRect }]) => this.#resize(contentRect.width, contentRect.height));

  /**
   * @param {{pixelsPerSecond: number, lead?: string, pixelsPerMillivolt?: number}} scale without a lead it draws the
   *   first, and without a gain it fits the trace to its height
   */
  constructor({ pixelsPerSecond, lead, pixelsPerMillivolt }) {
    this.#lead = lead;
    this.#pixelsPerSecond = pixelsPerSecond;
    this.#pixelsPerMicrovolt = (pixelsPerMillivolt ?? 0) / 1000;
    this.#fits = pixelsPerMillivolt === undefined;
    this.#resizes.observe(this.element);
  }

  /** @param {Playout} playout */
  draw(playout) {
    if (!playout.isFlowing || this.#width <= ERASER_PIXELS) {
      this.#blank();
      return;
    }
    const lapMicros = this.#width / this.#pixelsPerMicro;
    const to = playout.cursorMicros;
    if (!(to >= this.#drawnToMicros && to - this.#drawnToMicros < lapMicros)) {
      this.#blank();
      this.#fit(playout.runs);
      this.#drawnToMicros = to - lapMicros;
    }
    for (let lap = Math.floor(this.#drawnToMicros / lapMicros); this.#drawnToMicros < to; lap++) {
      const lapEnd = (lap + 1) * lapMicros;
      this.#write(playout.runs, lap * lapMicros, this.#drawnToMicros, Math.min(to, lapEnd));
      this.#drawnToMicros = Math.min(to, lapEnd);
      if (lapEnd <= to) {
        this.#context.clearRect(0, 0, ERASER_PIXELS, this.#height);
        this.#fit(playout.runs);
      }
    }
  }

  close() {
    this.#resizes.disconnect();
  }

  /**
   * @param {Run[]} runs
   * @param {number} leftMicros the time at the left edge
   * @param {number} from
   * @param {number} to
   */
  #write(runs, leftMicros, from, to) {
    const context = this.#context;
    const xOf = (/** @type {number} */ micros) => (micros - leftMicros) * this.#pixelsPerMicro;
    context.clearRect(Math.ceil(xOf(from)) + 2, 0, xOf(to) - xOf(from) + ERASER_PIXELS, this.#height);
    context.beginPath();
    let penMicros = Number.NEGATIVE_INFINITY;
    for (const run of runs) {
      const samples = this.#samplesOf(run);
      const last = Math.min(samples.length - 1, Math.floor((to - run.startMicros) / run.stepMicros));
      for (let index = Math.max(0, Math.floor((from - run.startMicros) / run.stepMicros)); index <= last; index++) {
        const micros = run.startMicros + index * run.stepMicros;
        const y = this.#height / 2 - (samples[index] - this.#centreMicrovolts) * this.#pixelsPerMicrovolt;
        if (micros > penMicros && !Number.isNaN(y)) {
          context[micros - penMicros < 1.5 * run.stepMicros ? "lineTo" : "moveTo"](xOf(micros), y);
          penMicros = micros;
        }
      }
    }
    context.stroke();
  }

  /** @param {Run[]} runs */
  #fit(runs) {
    if (!this.#fits) {
      return;
    }
    let [low, high] = [0, 0];
    for (const run of runs.slice(-6)) {
      for (const sample of this.#samplesOf(run)) {
        low = Math.min(low, sample || 0);
        high = Math.max(high, sample || 0);
      }
    }
    this.#centreMicrovolts = (low + high) / 2;
    this.#pixelsPerMicrovolt = this.#height / Math.max(SMALLEST_SPAN_MICROVOLTS, 1.2 * (high - low));
  }

  /** @param {Run} run */
  #samplesOf(run) {
    return (this.#lead ? run.leads.get(this.#lead) : run.leads.values().next().value) ?? [];
  }

  #blank() {
    if (!Number.isNaN(this.#drawnToMicros)) {
      this.#context.clearRect(0, 0, this.#width, this.#height);
      this.#drawnToMicros = Number.NaN;
    }
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  #resize(width, height) {
    this.#width = width;
    this.#height = height;
    this.#pixelsPerMicro = Math.min(this.#pixelsPerSecond / 1e6, this.#fits ? width / SHORTEST_LAP_MICROS : 1);
    this.element.width = Math.round(width * devicePixelRatio);
    this.element.height = Math.round(height * devicePixelRatio);
    this.#context.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(this.#context, { strokeStyle: TRACE_COLOUR, lineWidth: 1.3, lineJoin: "round", lineCap: "round" });
    this.#drawnToMicros = Number.NaN;
  }
}

/**
 * Calls back about thirty times a second while the tab is visible.
 *
 * @param {() => void} draw
 * @param {AbortSignal} signal
 */
export function everyFrame(draw, signal) {
  let drawnAt = 0;
  const frame = (/** @type {number} */ now) => {
    if (!signal.aborted) {
      requestAnimationFrame(frame);
      if (now - drawnAt > 30) {
        drawnAt = now;
        draw();
      }
    }
  };
  requestAnimationFrame(frame);
}

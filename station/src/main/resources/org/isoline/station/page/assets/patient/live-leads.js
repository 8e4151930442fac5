/** @import { Watch } from "../live/watch.js" */
import { el, fill, setText } from "../base/dom.js";
import { panel } from "../base/widgets.js";
import { inStandardOrder, MM_PER_MILLIVOLT, MM_PER_SECOND } from "../signal/leads.js";
import { everyFrame, Sweep } from "../signal/sweep.js";
import { gainChoice } from "../strip/controls.js";

/** The style sheet draws the grid to the same scale. */
const PIXELS_PER_MM = 4;

/** Every lead as it arrives, on an ECG grid. */
export class LiveLeads {
  #rows = el("div", "live-grid");
  /** @type {string[]} */
  #leads = [];
  /** @type {Sweep[]} */
  #sweeps = [];
  #mmPerMillivolt = MM_PER_MILLIVOLT;

  /**
   * @param {Watch} watch
   * @param {AbortSignal} signal
   */
  constructor(watch, signal) {
    const quality = el("span", "quality");
    const gains = gainChoice(this.#mmPerMillivolt, (gain) => {
      this.#mmPerMillivolt = gain;
      this.#build(this.#leads);
    });
    const tools = el("div", "tools", quality, el("span", "quiet", `${MM_PER_SECOND} mm/s`), gains);
    this.element = panel("live", "Live", tools, this.#rows);
    everyFrame(() => {
      watch.playout.advance();
      for (const sweep of this.#sweeps) {
        sweep.draw(watch.playout);
      }
      setText(quality, watch.quality.text);
      quality.dataset.level = watch.quality.level;
    }, signal);
    signal.addEventListener("abort", () => this.#build([]));
  }

  /** @param {string[]} leads */
  show(leads) {
    if (inStandardOrder(leads).join() !== this.#leads.join()) {
      this.#build(inStandardOrder(leads));
    }
  }

  /** @param {string[]} leads */
  #build(leads) {
    for (const sweep of this.#sweeps) {
      sweep.close();
    }
    const pixelsPerMillivolt = this.#mmPerMillivolt * PIXELS_PER_MM;
    this.#leads = leads;
    this.#sweeps = leads.map(
      (lead) => new Sweep({ lead, pixelsPerSecond: MM_PER_SECOND * PIXELS_PER_MM, pixelsPerMillivolt }),
    );
    this.#rows.style.setProperty("--rows", String(leads.length > 6 ? Math.ceil(leads.length / 2) : leads.length));
    this.#rows.style.setProperty("--millivolt", `${pixelsPerMillivolt}px`);
    this.#rows.classList.toggle("few", leads.length <= 3);
    fill(this.#rows, ...leads.map((lead, index) => el("div", {}, el("b", {}, lead), this.#sweeps[index].element)));
  }
}

/** @import * as T from "../api/types.js" */
import * as api from "../api/client.js";
import { el, fill } from "../base/dom.js";
import { choice, panel } from "../base/widgets.js";
import { links } from "../shell/routes.js";
import { plotTrend } from "./trend-chart.js";

/** ST and heart rate over hours, with episodes shaded. A click opens the strip of that moment. */
export class TrendPanel {
  #stay;
  #hours = 24;
  /** @type {"stMicrovolts" | "stChangeMicrovolts"} */
  #measure = "stChangeMicrovolts";
  /** @type {T.Trend | string} the trend, or why there is none */
  #trend = "Loading…";
  /** @type {T.Episode[]} */
  #episodes = [];
  /** @type {ReturnType<typeof plotTrend>[]} */
  #plots = [];
  #charts = el("div", "charts");

  /**
   * @param {string} stay
   * @param {AbortSignal} signal
   */
  constructor(stay, signal) {
    this.#stay = stay;
    const measures = choice(
      "ST measure",
      [
        ["stChangeMicrovolts", "ST change"],
        ["stMicrovolts", "ST level"],
      ],
      this.#measure,
      (measure) => {
        this.#measure = measure;
        this.#draw();
      },
    );
    const spans = choice(
      "Span",
      [
        [1, "1 h"],
        [6, "6 h"],
        [24, "24 h"],
      ],
      this.#hours,
      (hours) => {
        this.#hours = hours;
        this.refresh();
      },
    );
    const caption =
      "ST in mV. Episodes are shaded: orange for ischemia, grey for rate or posture. Click a moment to see its strip.";
    this.element = panel(
      "trends",
      "Trends",
      el("div", "tools", measures, spans),
      this.#charts,
      el("p", "caption", caption),
    );
    const resizes = new ResizeObserver(() => {
      for (const plot of this.#plots.filter(({ width }) => width !== this.#charts.clientWidth)) {
        plot.setSize({ width: this.#charts.clientWidth, height: plot.height });
      }
    });
    resizes.observe(this.#charts);
    signal.addEventListener("abort", () => {
      resizes.disconnect();
      this.#clear();
    });
  }

  async refresh() {
    const hours = this.#hours;
    const trend = await api.trend(this.#stay, hours).catch(api.reasonOf);
    if (hours === this.#hours && this.element.isConnected) {
      this.#trend = typeof trend === "string" || trend.atMicros.length > 1 ? trend : "There is no trend yet.";
      this.#draw();
    }
  }

  /** @param {T.Episode[]} episodes */
  shade(episodes) {
    this.#episodes = episodes;
    for (const plot of this.#plots) {
      plot.redraw(false);
    }
  }

  #draw() {
    const trend = this.#trend;
    const hidden = this.#plots[0]?.series.filter(({ show }) => !show).map(({ label }) => label) ?? [];
    // Held while the charts are replaced, or the page would scroll.
    this.#charts.style.minHeight = `${this.#plots.length > 0 ? this.#charts.clientHeight : 0}px`;
    this.#clear();
    if (typeof trend === "string") {
      fill(this.#charts, el("p", "empty", trend));
      return;
    }
    const shared = {
      width: this.#charts.clientWidth,
      episodes: () => this.#episodes,
      onPick: (/** @type {number} */ index) => {
        // A point is the end of the ten seconds that it averages.
        location.hash = links.moment(this.#stay, trend.atMicros[index] / 1000 - 5000, trend.receivedAt[index]);
      },
    };
    const st = plotTrend(this.#charts, trend, { ...shared, measure: this.#measure, height: 220 });
    st.series.forEach(({ label }, index) => {
      if (hidden.includes(label)) {
        st.setSeries(index, { show: false });
      }
    });
    this.#plots = [st, plotTrend(this.#charts, trend, { ...shared, measure: "heartRate", height: 120 })];
  }

  #clear() {
    for (const plot of this.#plots.splice(0)) {
      plot.destroy();
    }
    fill(this.#charts);
  }
}

/** @import * as T from "../api/types.js" */

import * as api from "../api/client.js";
import { el, fill } from "../base/dom.js";
import { icon } from "../base/icons.js";
import { choice, panel } from "../base/widgets.js";
import { links } from "../shell/routes.js";
import { plotTrend } from "./trend-chart.js";

const SHORTEST_ZOOM_MILLIS = 60_000;

/** In pixels, to fit A4 and Letter. */
const PRINTED = { width: 660, height: 140 };

/** ST and heart rate over hours, with episodes shaded and rhythm alarms marked. A click opens a strip; a drag zooms. */
export class TrendPanel {
  #stay;
  #hours = 24;
  /** @type {"stMicrovolts" | "stChangeMicrovolts"} */
  #measure = "stChangeMicrovolts";
  /** @type {T.Trend | string} the trend, or why there is none */
  #trend = "Loading…";
  /** @type {Pick<T.Events, "alarms" | "episodes">} */
  #events = { alarms: [], episodes: [] };
  /** @type {T.Span | undefined} */
  #zoom;
  /** @type {string | null | undefined} When the stay ended. */
  #until;
  #zoomOut = el("button", { hidden: true, click: () => this.#zoomTo(undefined) }, icon("cross"), "Zoom out");
  /** @type {ReturnType<typeof plotTrend>[]} */
  #plots = [];
  #charts = el("div", "charts screen-only");
  #printed = el("div");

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
        [72, "72 h"],
      ],
      this.#hours,
      (hours) => {
        this.#hours = hours;
        this.#zoomTo(undefined);
      },
    );
    const caption =
      "ST in mV. Episodes are shaded: orange for ischemia, grey for rate or posture. Rhythm alarms are marked on the heart rate.";
    this.element = panel(
      "trends",
      "Trends",
      el("div", "tools", this.#zoomOut, measures, spans),
      this.#charts,
      this.#printed,
      el("p", "caption", caption, el("span", "screen-only", " Click a moment for its strip; drag to zoom.")),
    );
    addEventListener("beforeprint", () => this.#drawForPrint(), { signal });
    const resizes = new ResizeObserver(() => {
      for (const plot of this.#plots.filter(({ width }) => ![0, width].includes(this.#charts.clientWidth))) {
        plot.setSize({ width: this.#charts.clientWidth, height: plot.height });
      }
    });
    resizes.observe(this.#charts);
    signal.addEventListener("abort", () => {
      resizes.disconnect();
      this.#clear();
    });
  }

  async refresh(until = this.#until) {
    this.#until = until;
    const [hours, zoom] = [this.#hours, this.#zoom];
    const trend = await (zoom ? api.trendOf(this.#stay, zoom) : api.trend(this.#stay, hours, until)).catch(
      api.reasonOf,
    );
    if (hours === this.#hours && zoom === this.#zoom && this.element.isConnected) {
      this.#trend = typeof trend === "string" || trend.atMicros.length > 1 ? trend : "There is no trend for this time.";
      this.#draw();
    }
  }

  /** @param {T.Events} events */
  mark({ alarms, episodes }) {
    if (JSON.stringify({ alarms, episodes }) !== JSON.stringify(this.#events)) {
      this.#events = { alarms, episodes };
      this.#draw();
    }
  }

  /** @param {T.Span | undefined} span */
  #zoomTo(span) {
    this.#zoom = span;
    this.#zoomOut.hidden = !span;
    this.refresh();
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
    const nearOf = (/** @type {number} */ millis) =>
      trend.receivedAt[trend.atMicros.findIndex((micros) => micros >= millis * 1000)] ??
      trend.receivedAt[trend.receivedAt.length - 1];
    const shared = {
      width: this.#charts.clientWidth,
      events: this.#events,
      onPick: (/** @type {number} */ millis, /** @type {T.Alarm | undefined} */ alarm) => {
        // A point is the end of the ten seconds that it averages.
        location.hash = alarm
          ? links.alarm(alarm)
          : links.moment(this.#stay, { atMillis: millis - 5000, receivedNear: nearOf(millis) });
      },
      onZoom: (/** @type {number} */ from, /** @type {number} */ to) => {
        const margin = Math.max(0, SHORTEST_ZOOM_MILLIS - (to - from)) / 2;
        this.#zoomTo({ fromMillis: from - margin, toMillis: to + margin, receivedNear: nearOf(to) });
      },
    };
    const st = plotTrend(this.#charts, trend, { ...shared, measure: this.#measure, height: 220 });
    st.series.forEach(({ label }, index) => {
      if (hidden.includes(label)) {
        st.setSeries(index, { show: false });
      }
    });
    this.#plots = [st, plotTrend(this.#charts, trend, { ...shared, measure: "heartRate", height: 150 })];
  }

  /** The screen's charts are too wide and too pale for paper. */
  #drawForPrint() {
    const trend = this.#trend;
    if (typeof trend !== "string") {
      for (const measure of /** @type {const} */ ([this.#measure, "heartRate"])) {
        const plot = plotTrend(this.#printed, trend, { ...PRINTED, measure, events: this.#events });
        addEventListener("afterprint", () => plot.destroy(), { once: true });
      }
    }
  }

  #clear() {
    for (const plot of this.#plots.splice(0)) {
      plot.destroy();
    }
    fill(this.#charts);
  }
}

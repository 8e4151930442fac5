/** @import * as T from "../api/types.js" */
import { clock, dayAndClock, millivolts, whole } from "../base/format.js";
import { inStandardOrder } from "../signal/leads.js";
import uPlot from "../vendor/uplot.js";

/** Leads that face the same wall share a hue. None is an alarm's colour. */
const LEAD_COLOURS = new Map(
  Object.entries({
    II: "#f0abfc",
    III: "#d36ee8",
    aVF: "#a855f7",
    I: "#a7d8a0",
    aVL: "#6fae73",
    V5: "#c3d977",
    V6: "#8fa83e",
    V1: "#b6cdfc",
    V2: "#7ea9f7",
    V3: "#4f83ee",
    V4: "#6c6ff0",
    aVR: "#8f9bab",
  }),
);
const OTHER_COLOURS = ["#d9a679", "#58b5a6", "#c98b9b"];

/** Points further apart than this many usual steps have a gap between them, which no line may bridge. */
const GAP_STEPS = 4;

/**
 * @typedef {object} Chart
 * @property {"stMicrovolts" | "stChangeMicrovolts" | "heartRate"} measure
 * @property {number} width
 * @property {number} height
 * @property {() => T.Episode[]} episodes to shade
 * @property {(index: number) => void} [onPick] told the index of a point that was clicked; without it the chart is for print
 */

/**
 * @param {HTMLElement} parent
 * @param {T.Trend} trend
 * @param {Chart} chart
 */
export function plotTrend(parent, trend, { measure, width, height, episodes, onPick }) {
  const isRate = measure === "heartRate";
  const columns = isRate ? { "Heart rate": trend.heartRate } : trend[measure];
  const names = inStandardOrder(Object.keys(columns));
  const format = isRate ? whole : millivolts;
  const line = { stroke: onPick ? "#ffffff12" : "#00000018", width: 1 };
  const axis = {
    stroke: onPick ? "#93a1b5" : "#444",
    font: "11px Inter, sans-serif",
    grid: line,
    ticks: { show: false },
  };
  const plot = new uPlot(
    {
      width,
      height,
      cursor: { show: Boolean(onPick), y: false, drag: { x: false }, sync: { key: "trend" } },
      legend: { live: Boolean(onPick) },
      scales: {
        y: {
          range: (_, low, high) =>
            isRate
              ? [Math.min(50, low - 5), Math.max(100, high + 5)]
              : [Math.min(-150, low * 1.1), Math.max(150, high * 1.1)],
        },
      },
      axes: [
        {
          ...axis,
          size: 26,
          space: 80,
          values: (_, ticks, _axis, _space, step) =>
            ticks.map((tick) => clock(tick * 1000).slice(0, step < 60 ? 8 : 5)),
        },
        { ...axis, size: 48, space: 24, values: (_, ticks) => ticks.map(format) },
      ],
      series: [
        { label: "Time", value: (_, seconds) => (seconds === null ? "" : dayAndClock(seconds * 1000)) },
        ...names.map((name, index) => ({
          label: name,
          stroke: isRate ? "#4ade9b" : (LEAD_COLOURS.get(name) ?? OTHER_COLOURS[index % OTHER_COLOURS.length]),
          width: 1.5,
          points: { show: false },
          value: (/** @type {uPlot} */ _, /** @type {number | null} */ value) => (value === null ? "" : format(value)),
          gaps: (
            /** @type {uPlot} */ self,
            /** @type {number} */ _,
            /** @type {number} */ _from,
            /** @type {number} */ _to,
            /** @type {uPlot.Series.Gaps} */ missing,
          ) => [...missing, ...silences(self)].sort((one, other) => one[0] - other[0]),
        })),
      ],
      hooks: { drawClear: [(self) => shade(self, episodes())] },
    },
    [trend.atMicros.map((micros) => micros / 1e6), ...names.map((name) => columns[name])],
    parent,
  );
  plot.over.addEventListener("click", (event) => onPick?.(plot.posToIdx(event.offsetX)));
  return plot;
}

/**
 * @param {uPlot} plot
 * @returns {uPlot.Series.Gaps} in canvas pixels
 */
function silences(plot) {
  const seconds = Array.from(plot.data[0]);
  const steps = seconds.slice(1).map((time, index) => time - seconds[index]);
  const usual = steps.toSorted((one, other) => one - other)[steps.length >> 1];
  const xOf = (/** @type {number} */ index) => Math.round(plot.valToPos(seconds[index], "x", true));
  return steps.flatMap((step, index) => (step > GAP_STEPS * usual ? [[xOf(index), xOf(index + 1)]] : []));
}

/**
 * @param {uPlot} plot
 * @param {T.Episode[]} episodes
 */
function shade(plot, episodes) {
  const { left, top, width, height } = plot.bbox;
  const xOf = (/** @type {number} */ micros) =>
    Math.max(left, Math.min(left + width, plot.valToPos(micros / 1e6, "x", true)));
  plot.ctx.save();
  for (const { startMicros, endMicros, cause } of episodes.filter(({ lead }) => lead === null)) {
    plot.ctx.fillStyle = cause === "ischemia" ? "#f59e6b30" : "#93a1b526";
    plot.ctx.fillRect(
      xOf(startMicros),
      top,
      (endMicros === null ? left + width : xOf(endMicros)) - xOf(startMicros),
      height,
    );
  }
  plot.ctx.restore();
}

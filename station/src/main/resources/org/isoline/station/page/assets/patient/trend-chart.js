/** @import * as T from "../api/types.js" */
import { conditions, titleOf } from "../alarms/catalogue.js";
import { byGravity } from "../alarms/order.js";
import { spansOf } from "../alarms/timing.js";
import { clock, dayAndClock, millivolts, whole } from "../base/format.js";
import { inStandardOrder } from "../signal/leads.js";
import uPlot from "../vendor/uplot.js";
import { rateLine } from "./rate-line.js";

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
const PRIORITY_COLOURS = { HIGH: "#ff5d5d", MEDIUM: "#e8b820", LOW: "#3fd8f0" };
const OTHER_COLOURS = ["#d9a679", "#58b5a6", "#c98b9b"];

/** Points further apart than this many usual steps have a gap between them, which no line may bridge. */
const GAP_STEPS = 4;

/** A shorter drag is a click, and a click this near an alarm is on it. */
const REACH_PIXELS = 8;

/**
 * @typedef {object} Chart
 * @property {"stMicrovolts" | "stChangeMicrovolts" | "heartRate"} measure
 * @property {number} width
 * @property {number} height
 * @property {Pick<T.Events, "alarms" | "episodes">} events to mark and to shade
 * @property {(millis: number, alarm?: T.PastAlarm) => void} [onPick] told of a click; without it the chart is for print
 * @property {(fromMillis: number, toMillis: number) => void} [onZoom] told of a drag
 */

/**
 * @param {HTMLElement} parent
 * @param {T.Trend} trend
 * @param {Chart} chart
 */
export function plotTrend(parent, trend, { measure, width, height, events, onPick, onZoom }) {
  const isRate = measure === "heartRate";
  const { seconds, lowest, highest } = rateLine(trend, isRate ? events.alarms : []);
  const hasRange = lowest.some((rate, index) => rate !== highest[index]);
  /** @type {T.Leads} */
  const rates = hasRange ? { "Highest rate": highest, "Lowest rate": lowest } : { "Heart rate": lowest };
  const columns = isRate ? rates : trend[measure];
  const marked = events.alarms
    .filter(({ condition }) => isRate && conditions.get(condition)?.group === "RHYTHM")
    .sort(byGravity);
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
              ? [Math.min(50, low - 5), Math.max(100, high * 1.25)]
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
          stroke: isRate
            ? onPick
              ? "#4ade9b"
              : "#11784a"
            : (LEAD_COLOURS.get(name) ?? OTHER_COLOURS[index % OTHER_COLOURS.length]),
          width: 1.5,
          points: { show: false },
          value: (/** @type {uPlot} */ _, /** @type {number | null} */ value) => (value === null ? "" : format(value)),
          gaps: (
            /** @type {uPlot} */ self,
            /** @type {number} */ _,
            /** @type {number} */ _from,
            /** @type {number} */ _to,
            /** @type {uPlot.Series.Gaps} */ missing,
          ) => [...missing, ...silences(self, trend)].sort((one, other) => one[0] - other[0]),
        })),
      ],
      hooks: { drawClear: [(self) => shade(self, events.episodes), (self) => mark(self, marked, axis.stroke)] },
    },
    [seconds, ...names.map((name) => columns[name])],
    parent,
  );
  followPointer(plot, marked, { onPick, onZoom });
  return plot;
}

/**
 * A click picks a moment, or the alarm marked there; a drag zooms. The chart's own dragging knows no fingers.
 *
 * @param {uPlot} plot
 * @param {T.PastAlarm[]} marked
 * @param {Pick<Chart, "onPick" | "onZoom">} listeners
 */
function followPointer(plot, marked, { onPick, onZoom }) {
  const { over } = plot;
  const millisAt = (/** @type {number} */ x) => plot.posToVal(Math.max(0, Math.min(over.clientWidth, x)), "x") * 1000;
  const select = (/** @type {number} */ left, /** @type {number} */ width) =>
    plot.setSelect({ left, width, top: 0, height: over.clientHeight }, false);
  let start = Number.NaN;
  over.addEventListener("pointerdown", ({ offsetX, pointerId }) => {
    start = offsetX;
    over.setPointerCapture(pointerId);
  });
  over.addEventListener("pointermove", ({ offsetX, pointerId }) => {
    if (over.hasPointerCapture(pointerId)) {
      select(Math.min(start, offsetX), Math.abs(offsetX - start));
    }
  });
  over.addEventListener("lostpointercapture", () => select(0, 0));
  over.addEventListener("pointerup", ({ offsetX }) => {
    if (Math.abs(offsetX - start) > REACH_PIXELS) {
      onZoom?.(millisAt(Math.min(start, offsetX)), millisAt(Math.max(start, offsetX)));
    } else if (!Number.isNaN(start)) {
      const isNear = (/** @type {T.PastAlarm} */ { onset }) =>
        Math.abs(plot.valToPos(Date.parse(onset) / 1000, "x") - offsetX) <= REACH_PIXELS;
      onPick?.(millisAt(offsetX), marked.find(isNear));
    }
    start = Number.NaN;
  });
}

/**
 * A band for each alarm, however short, named where there is room. Those that come first get the room.
 *
 * @param {uPlot} plot
 * @param {T.PastAlarm[]} alarms
 * @param {string} ink
 */
function mark(plot, alarms, ink) {
  const { ctx, bbox } = plot;
  const [left, right] = [bbox.left, bbox.left + bbox.width];
  const xOf = (/** @type {number} */ millis) => plot.valToPos(millis / 1000, "x", true);
  /** @type {{from: number, to: number}[]} */
  const names = [];
  ctx.save();
  Object.assign(ctx, { font: `${11 * devicePixelRatio}px Inter, sans-serif`, textAlign: "left", textBaseline: "top" });
  // The gravest is drawn first, and stays on top.
  ctx.globalCompositeOperation = "destination-over";
  for (const alarm of alarms) {
    for (const { from, to } of spansOf(alarm).filter((span) => xOf(span.to) >= left && xOf(span.from) <= right)) {
      const x = Math.max(left, xOf(from));
      const width = Math.max(3 * devicePixelRatio, Math.min(right, xOf(to)) - x);
      ctx.fillStyle = `${PRIORITY_COLOURS[alarm.priority]}28`;
      ctx.fillRect(x, bbox.top, width, bbox.height);
      ctx.fillStyle = PRIORITY_COLOURS[alarm.priority];
      ctx.fillRect(x, bbox.top, width, 3 * devicePixelRatio);
      const textWidth = ctx.measureText(titleOf(alarm)).width;
      const textX = Math.min(x, right - textWidth);
      if (names.every((name) => textX >= name.to + 8 || textX + textWidth + 8 <= name.from)) {
        ctx.fillStyle = ink;
        ctx.fillText(titleOf(alarm), textX, bbox.top - 13 * devicePixelRatio);
        names.push({ from: textX, to: textX + textWidth });
      }
    }
  }
  ctx.restore();
}

/**
 * @param {uPlot} plot
 * @param {T.Trend} trend
 * @returns {uPlot.Series.Gaps} in canvas pixels
 */
function silences(plot, trend) {
  const seconds = trend.atMicros.map((micros) => micros / 1e6);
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

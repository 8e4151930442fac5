/** @import * as T from "../api/types.js" */
/** @import { Desk } from "../shell/desk.js" */
import { conditions, titleOf } from "../alarms/catalogue.js";
import { alarmFacts, findAlarm } from "../alarms/past.js";
import { momentOf } from "../alarms/timing.js";
import { priorityBadge } from "../alarms/urgency.js";
import { gist } from "../alarms/wording.js";
import * as api from "../api/client.js";
import { el } from "../base/dom.js";
import { clock, dayAndClock, words } from "../base/format.js";
import { plotTrend } from "../patient/trend-chart.js";
import { complexLegend, drawComplexes } from "../signal/complexes.js";
import { drawStrip, leadsOf } from "../signal/strip.js";
import { sheet, subjectOf } from "./sheet.js";

// These keep the report within one sheet of A4 or Letter, with the strip at true size.
const STRIP_SECONDS = 7;
const STRIP_LEADS = 4;
const STRIP_HEIGHT_MM = 72;
const COURSE_LINES = 10;
const CHART = { width: 700, height: 115 };

const TREND_MARGIN_MILLIS = 30 * 60_000;
const LONGEST_TREND_MILLIS = 24 * 3_600_000;

/**
 * One alarm on one sheet.
 *
 * @param {Desk} desk
 * @param {{stay: string, alarmId: string, patient: T.Patient | null}} subject
 * @param {AbortSignal} signal
 */
export async function episodeReport(desk, { stay, alarmId, patient }, signal) {
  const { alarm, events } = await findAlarm(stay, alarmId);
  const moment = momentOf(alarm);
  const fromMillis = Date.parse(alarm.onset) - TREND_MARGIN_MILLIS;
  const endMillis = alarm.endedAt ? Date.parse(alarm.endedAt) + TREND_MARGIN_MILLIS : Number.POSITIVE_INFINITY;
  const [strip, complexes, trend] = await Promise.all([
    api.strip(stay, moment.atMillis - STRIP_SECONDS * 500, STRIP_SECONDS, moment.receivedNear),
    api.complexes(stay, { ...moment, atMillis: moment.atMillis + 5000 }),
    api.trendOf(stay, {
      fromMillis,
      toMillis: Math.min(endMillis, fromMillis + LONGEST_TREND_MILLIS),
      receivedNear: alarm.raisedAt,
    }),
  ]);
  const all = leadsOf(strip);
  const telling = [...alarm.leads.slice(0, 3), ...alarm.reciprocalLeads, "II", "V2", "V5", ...all];
  const leads = [...new Set(telling)].filter((lead) => all.includes(lead)).slice(0, STRIP_LEADS);
  const isRhythm = conditions.get(alarm.condition)?.group === "RHYTHM";
  return sheet(
    desk,
    {
      ...subjectOf(alarm, patient),
      title: "episode report",
      when: dayAndClock(alarm.onset),
      note: `Alarm ${alarmId}.`,
    },
    el(
      "h2",
      "verdict",
      priorityBadge(alarm.priority),
      titleOf(alarm),
      el("span", {}, gist(alarm, desk.hospital.nowMillis)),
    ),
    alarmFacts(alarm),
    el(
      "h3",
      {},
      `Strip from ${dayAndClock(strip.fromMicros / 1000)}`,
      el("span", {}, "25 mm/s · 10 mm/mV · unfiltered"),
    ),
    drawStrip(strip, { leads, marked: alarm.leads, rowMm: STRIP_HEIGHT_MM / Math.max(2, leads.length) }),
    el("h3", {}, "Averaged beats, with the ST level in mV", complexLegend()),
    drawComplexes(complexes),
    el("h3", {}, isRhythm ? "Heart rate" : "ST change in mV", el("span", {}, "Episodes are shaded")),
    printedTrend(trend, isRhythm ? "heartRate" : "stChangeMicrovolts", events, signal),
    el("h3", {}, "Course"),
    course(alarm),
  );
}

/**
 * @param {T.Trend} trend
 * @param {"heartRate" | "stChangeMicrovolts"} measure
 * @param {T.Events} events
 * @param {AbortSignal} signal
 */
export function printedTrend(trend, measure, events, signal) {
  if (trend.atMicros.length < 2) {
    return el("p", "empty", "There is no trend for this time.");
  }
  const chart = el("div");
  const plot = plotTrend(chart, trend, { ...CHART, measure, events });
  signal.addEventListener("abort", () => plot.destroy());
  return chart;
}

/**
 * What the alarm did, who was paged and who answered.
 *
 * @param {T.PastAlarm} alarm
 */
function course({ timeline, pages }) {
  const lastAttempts = new Map(pages.map((page) => [`${page.receiver} ${page.event}`, page]));
  const steps = [
    ...timeline
      .filter(({ event }) => event !== "updated")
      .map(({ decidedAt, event, actedBy, priority }) => ({
        at: decidedAt,
        text:
          event === "acknowledged" || event === "paused"
            ? `${words(event)} by ${actedBy}`
            : `${words(event)}, ${priority.toLowerCase()} priority`,
      })),
    ...[...lastAttempts.values()]
      .filter(({ event }) => event === "raised" || event === "escalated")
      .map(({ at, receiver, outcome }) => ({ at, text: `Page to ${receiver}: ${outcome}` })),
  ].sort((one, other) => Date.parse(one.at) - Date.parse(other.at));
  const lines = steps.map(({ at, text }) => el("li", {}, el("time", {}, clock(at)), text));
  const excess = lines.length - COURSE_LINES;
  if (excess > 0) {
    lines.splice(COURSE_LINES / 2, excess + 1, el("li", {}, `… ${excess + 1} more`));
  }
  return el("ol", "course", ...lines);
}

/** @import * as T from "../api/types.js" */
/** @import { Desk } from "../shell/desk.js" */
/** @import { Route } from "../shell/routes.js" */
import { alarmFacts, findAlarm, momentOf } from "../alarms/past.js";
import { gist, priorityBadge } from "../alarms/urgency.js";
import * as api from "../api/client.js";
import { el } from "../base/dom.js";
import { clock, dayAndClock, dotted, words } from "../base/format.js";
import { icon } from "../base/icons.js";
import { loader } from "../base/widgets.js";
import { particulars } from "../patient/head.js";
import { plotTrend } from "../patient/trend-chart.js";
import { links } from "../shell/routes.js";
import { complexLegend, drawComplexes } from "../signal/complexes.js";
import { drawStrip, leadsOf } from "../signal/strip.js";

// These keep the report within one sheet of A4 or Letter, with the strip at true size.
const STRIP_SECONDS = 7;
const STRIP_LEADS = 4;
const STRIP_HEIGHT_MM = 72;
const COURSE_LINES = 10;
const CHART = { width: 700, height: 115 };

const MOST_TREND_HOURS = 72;
const TREND_MARGIN_MICROS = 30 * 60e6;

/**
 * One alarm on one sheet.
 *
 * @param {Desk} desk
 * @param {AbortSignal} signal
 */
export function reportView(desk, signal) {
  const back = el("a", "button plain", icon("back"), "Patient");
  const sheet = el("article", "report");
  const load = loader(sheet);
  const print = el("button", { class: "primary", click: () => window.print() }, icon("print"), "Print");
  const navigate = (/** @type {Route} */ { stay = "", alarmId = "" }) => {
    back.href = links.alarm({ stay, alarmId });
    load(() => compose(desk, stay, alarmId, signal));
  };
  return {
    element: el("div", "page", el("header", "view-head", back, el("h1", {}, "Episode report"), print), sheet),
    navigate,
  };
}

/**
 * @param {Desk} desk
 * @param {string} stay
 * @param {string} alarmId
 * @param {AbortSignal} signal
 */
async function compose(desk, stay, alarmId, signal) {
  const { alarm, events } = await findAlarm(stay, alarmId);
  const moment = momentOf(alarm);
  const hoursAgo = Math.ceil((desk.hospital.nowMillis - Date.parse(alarm.raisedAt)) / 3_600_000);
  const [details, strip, complexes, trend] = await Promise.all([
    api.openStay(stay).catch(nullIfEnded),
    api.strip(stay, moment.atMillis - 3000, STRIP_SECONDS, moment.receivedNear),
    api.complexes(stay, { ...moment, atMillis: moment.atMillis + 5000 }),
    api.trend(stay, Math.max(1, Math.min(MOST_TREND_HOURS, hoursAgo + 1))),
  ]);
  const all = leadsOf(strip);
  const telling = [...alarm.leads.slice(0, 3), ...alarm.reciprocalLeads, "II", "V2", "V5", ...all];
  const leads = [...new Set(telling)].filter((lead) => all.includes(lead)).slice(0, STRIP_LEADS);
  const who = details ? details.patient?.name : "Stay has ended";
  return el(
    "div",
    {},
    el(
      "header",
      {},
      el(
        "div",
        {},
        el("h2", {}, dotted(alarm.bed, who)),
        el("p", {}, dotted(alarm.ward, particulars(details?.patient))),
      ),
      el("div", {}, el("b", {}, "Isoline episode report"), el("p", {}, dayAndClock(alarm.onset))),
    ),
    el("h2", "verdict", priorityBadge(alarm.priority), words(alarm.condition), el("span", {}, gist(alarm))),
    alarmFacts(alarm),
    el("h3", {}, `Strip from ${clock(strip.fromMicros / 1000)}`, el("span", {}, "25 mm/s · 10 mm/mV · unfiltered")),
    drawStrip(strip, { leads, marked: alarm.leads, rowMm: STRIP_HEIGHT_MM / Math.max(2, leads.length) }),
    el("h3", {}, "Averaged beats, with the ST level in mV", complexLegend()),
    drawComplexes(complexes),
    el("h3", {}, "ST change in mV", el("span", {}, "Episodes are shaded")),
    chartAround(alarm, trend, events.episodes, signal),
    el("h3", {}, "Course"),
    course(alarm),
    el(
      "footer",
      {},
      `Automatic analysis, to be confirmed by a clinician. Made ${dayAndClock(desk.hospital.nowMillis)} by ${desk.session.name}. Alarm ${alarmId}.`,
    ),
  );
}

/** @param {unknown} failure */
function nullIfEnded(failure) {
  if (failure instanceof api.Refusal && failure.status === 404) {
    return null;
  }
  throw failure;
}

/**
 * @param {T.Alarm} alarm
 * @param {T.Trend} trend
 * @param {T.Episode[]} episodes
 * @param {AbortSignal} signal
 */
function chartAround(alarm, trend, episodes, signal) {
  const from = Date.parse(alarm.onset) * 1000 - TREND_MARGIN_MICROS;
  const to = alarm.endedAt ? Date.parse(alarm.endedAt) * 1000 + TREND_MARGIN_MICROS : Number.POSITIVE_INFINITY;
  const near = trend.atMicros.filter((micros) => micros >= from && micros <= to);
  if (near.length < 2) {
    return el("p", "empty", "There is no trend for this time.");
  }
  const chart = el("div");
  const plot = plotTrend(chart, trend, { ...CHART, measure: "stChangeMicrovolts", episodes: () => episodes });
  plot.setScale("x", { min: near[0] / 1e6, max: near[near.length - 1] / 1e6 });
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

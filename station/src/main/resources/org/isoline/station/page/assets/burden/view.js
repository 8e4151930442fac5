/** @import * as T from "../api/types.js" */
/** @import { Desk } from "../shell/desk.js" */
import { conditionTitle } from "../alarms/catalogue.js";
import { priorityBadge } from "../alarms/urgency.js";
import * as api from "../api/client.js";
import { el, setText } from "../base/dom.js";
import { clock, duration, NO_VALUE } from "../base/format.js";
import { choice, loader, panel, table } from "../base/widgets.js";

const HEADINGS = ["Per bed-day", "Alarms", "Acknowledged", "Median time", "90% within"];

/**
 * How many alarms the ward bears, and how soon it answers them.
 *
 * @param {Desk} desk
 * @param {AbortSignal} signal
 */
export function burdenView(desk, signal) {
  let days = 7;
  const scope = el("span", "quiet");
  const content = el("div");
  const load = loader(content);
  const update = () => {
    setText(scope, `${desk.ward || "All wards"}, as of ${clock(desk.hospital.nowMillis)}`);
    load(async () => draw(await api.burden(days, desk.ward)));
  };
  const spans = choice(
    "Span",
    [
      [1, "24 h"],
      [7, "7 days"],
      [30, "30 days"],
      [90, "90 days"],
    ],
    /** @type {number} */ (days),
    (chosen) => {
      days = chosen;
      update();
    },
  );
  desk.addEventListener("ward", update, { signal });
  update();
  return { element: el("div", "page", el("header", "view-head", el("h1", {}, "Alarm burden"), scope, spans), content) };
}

/** @param {T.Burden} burden */
function draw({ bedDays, total, conditions, priorities, noisiestBeds }) {
  const figure = (/** @type {string} */ name, /** @type {string} */ value) =>
    el("p", "panel figure", el("small", {}, name), el("b", {}, value));
  const byCount = conditions.toSorted((one, other) => other.alarms - one.alarms);
  const beds = noisiestBeds.map(({ bed, alarms }) => [bed, bar(alarms / noisiestBeds[0].alarms, String(alarms))]);
  return el(
    "div",
    "burden",
    figure("Alarms per bed-day", rate(total)),
    figure("Median time to acknowledge", time(total.medianSecondsToAcknowledge)),
    figure("Alarms", String(total.alarms)),
    figure("Bed-days monitored", bedDays.toFixed(bedDays < 10 ? 2 : 0)),
    bedDays < 1 && el("p", "quiet whole-row", "With less than one bed-day, the rates say little."),
    panel("whole-row", "By condition", null, table(["Condition", ...HEADINGS], rows(byCount, conditionTitle))),
    panel(
      "priorities",
      "By priority when raised",
      null,
      table(
        ["Priority", ...HEADINGS],
        rows(priorities, (name) => priorityBadge(/** @type {T.Priority} */ (name))),
      ),
    ),
    panel("noisiest", "Beds with most alarms", null, table(["Bed", "Alarms"], beds)),
  );
}

/**
 * @param {T.Tally[]} tallies
 * @param {(name: string) => Node | string} label
 */
function rows(tallies, label) {
  const most = Math.max(...tallies.map(({ alarms }) => alarms));
  return tallies.map((tally) => [
    label(tally.name),
    bar(tally.alarms / most, rate(tally)),
    String(tally.alarms),
    `${Math.round((100 * tally.acknowledged) / tally.alarms)}%`,
    time(tally.medianSecondsToAcknowledge),
    time(tally.p90SecondsToAcknowledge),
  ]);
}

/**
 * @param {number} share
 * @param {string} text
 */
function bar(share, text) {
  const element = el("span", "bar", el("span", {}, text));
  element.style.setProperty("--share", String(share));
  return element;
}

/** @param {T.Tally} tally */
function rate({ perBedDay }) {
  return perBedDay?.toFixed(1) ?? NO_VALUE;
}

/** @param {number | null} seconds */
function time(seconds) {
  return seconds === null ? NO_VALUE : duration(seconds);
}

/** @import * as T from "../api/types.js" */
/** @import { Desk } from "../shell/desk.js" */
/** @import { Route } from "../shell/routes.js" */
import { conditionTitle } from "../alarms/catalogue.js";
import { momentOfReplayed } from "../alarms/timing.js";
import { priorityBadge } from "../alarms/urgency.js";
import * as api from "../api/client.js";
import { el, fill } from "../base/dom.js";
import { capitalised, dayAndClock, dotted, minutes, moment } from "../base/format.js";
import { ask, notify, panel, table } from "../base/widgets.js";
import { editWardLimits } from "../limits/editor.js";
import { describeLimits } from "../limits/layout.js";
import { links } from "../shell/routes.js";
import { StripPanel } from "../strip/panel.js";

const POLL_MILLIS = 1000;

/**
 * A trial of limits: how far it has got, and then what they would have changed.
 *
 * @param {Desk} _desk
 * @param {AbortSignal} signal
 * @param {Route} route
 */
export function trialView(_desk, signal, { id = "" }) {
  const [scope, actions, content, dock] = [el("span", "quiet"), el("div", "tools"), el("div"), el("div", "dock")];
  const progress = el("progress", { max: 1, "aria-label": "Replayed so far" });
  const cancel = () => api.cancelTrial(id).catch((failure) => notify(api.reasonOf(failure)));
  fill(actions, el("button", { click: cancel }, "Cancel the trial"));
  fill(
    content,
    panel(
      "",
      "Replaying the stored signal",
      null,
      progress,
      el(
        "p",
        "caption",
        "Nobody is paged, and no limit changes. It waits whenever live monitoring is behind. If you leave, Limits leads back here.",
      ),
    ),
  );
  const follow = async () => {
    const { catalogue } = await api.limits();
    while (!signal.aborted) {
      const trial = await api.trial(id).catch(unlessUnanswered);
      if (!trial) {
        await pause();
        continue;
      }
      const tried = describeLimits(trial.limits, catalogue).join(", ");
      fill(scope, dotted(trial.ward ?? "The hospital", tried));
      progress.value = trial.progress;
      if (trial.done) {
        const { pagesPerBedDay, error } = trial;
        const hasResult = pagesPerBedDay && !error;
        fill(
          actions,
          el("button", { click: () => editWardLimits(trial.ward ?? "") }, "Try others"),
          hasResult && el("button", { class: "primary", click: () => askToApply(trial, tried) }, "Apply these limits"),
        );
        fill(
          content,
          hasResult
            ? draw(/** @type {T.Trial & T.TrialResult} */ (trial), dock)
            : el("p", "empty", `${capitalised(error ?? "the trial has no result")}.`),
        );
        return;
      }
      await pause();
    }
  };
  follow().catch((failure) => {
    fill(actions);
    fill(content, el("p", "empty problem", api.reasonOf(failure)));
  });
  return {
    element: el(
      "div",
      "page trial",
      el("header", "view-head", el("h1", {}, "Limit trial"), scope, actions),
      content,
      dock,
    ),
  };
}

function pause() {
  return new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
}

/**
 * A trial goes on through a lost connection, so only a refusal ends its view.
 *
 * @param {unknown} failure
 */
function unlessUnanswered(failure) {
  return failure instanceof api.Refusal && failure.status < 500 ? Promise.reject(failure) : null;
}

/**
 * @param {T.Trial} trial
 * @param {string} tried
 */
function askToApply({ ward, limits, lostCount }, tried) {
  const act = async () => {
    const { hospital, wards } = await api.limits();
    await api.setWardLimits(ward ?? "", { ...(ward ? wards[ward] : hospital), ...limits });
    location.assign(links.ward);
  };
  ask(
    { title: `Apply to ${ward ?? "the hospital"}?`, verb: "Apply", act },
    el("p", {}, tried),
    Boolean(lostCount) && el("p", "problem", `The trial lost ${lostCount} ${lostCount === 1 ? "alarm" : "alarms"}.`),
  );
}

/**
 * @param {T.Trial & T.TrialResult} trial
 * @param {HTMLElement} dock where a strip opens
 */
function draw(trial, dock) {
  const { before, after, pagesPerBedDay: pages, bedDays, stays } = trial;
  const total = (/** @type {T.ByCondition} */ rates) =>
    Object.values(rates)
      .reduce((sum, rate) => sum + rate, 0)
      .toFixed(1);
  const figure = (/** @type {string} */ name, /** @type {string} */ value) =>
    el("p", "panel figure", el("small", {}, name), el("b", {}, value));
  const rows = Object.keys({ ...before, ...after }).map((name) => {
    const [was, would] = [pages.before[name] ?? 0, pages.after[name] ?? 0];
    const differs = was !== would || before[name] !== after[name];
    return [
      el(differs ? "b" : "span", {}, conditionTitle(name)),
      was.toFixed(1),
      would.toFixed(1),
      String(before[name] ?? 0),
      String(after[name] ?? 0),
    ];
  });
  const open = (/** @type {T.TrialAlarm} */ alarm) => {
    const strip = new StripPanel(alarm.stay, () => fill(dock), `${alarm.bed}: ${conditionTitle(alarm.condition)}`);
    fill(dock, strip.element);
    strip.show({ moment: momentOfReplayed(alarm, trial.to) });
  };
  return el(
    "div",
    "burden",
    figure("Pages a bed-day", `${total(pages.before)} → ${total(pages.after)}`),
    figure("Alarms lost", String(trial.lostCount)),
    figure("Alarms gained", String(trial.gainedCount)),
    figure(
      `Signal replayed, of ${stays} ${stays === 1 ? "stay" : "stays"}`,
      bedDays < 2 ? minutes(bedDays * 86_400) : `${bedDays.toFixed(1)} days`,
    ),
    el(
      "p",
      "quiet whole-row",
      `From ${dayAndClock(trial.from)} to ${dayAndClock(trial.to)}.${bedDays < 1 ? " With less than one bed-day, the rates say little." : ""}`,
    ),
    panel(
      "whole-row",
      "By condition",
      null,
      table(["Condition", "Pages a bed-day now", "As tried", "Alarms now", "As tried"], rows),
    ),
    panel("half", "Would be lost", null, alarmList(trial.lost, trial.lostCount, open)),
    panel("half", "Would be gained", null, alarmList(trial.gained, trial.gainedCount, open)),
  );
}

/**
 * @param {T.TrialAlarm[]} alarms
 * @param {number} count
 * @param {(alarm: T.TrialAlarm) => void} open
 */
function alarmList(alarms, count, open) {
  const items = alarms.map((alarm) =>
    el(
      "li",
      {},
      el(
        "header",
        {},
        priorityBadge(alarm.priority),
        el("b", {}, dotted(alarm.bed, conditionTitle(alarm.condition))),
        el("time", {}, moment(alarm.onset)),
        el("button", { click: () => open(alarm) }, "Strip"),
      ),
      el("p", "quiet", alarm.summary),
    ),
  );
  return el(
    "ul",
    "rows",
    ...items,
    count === 0 && el("li", "quiet", "None."),
    count > alarms.length && el("li", "quiet", `${count - alarms.length} milder or later ones are left out.`),
  );
}

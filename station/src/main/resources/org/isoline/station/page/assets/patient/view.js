/** @import * as T from "../api/types.js" */
/** @import { Desk } from "../shell/desk.js" */
import { AlarmCards } from "../alarms/card.js";
import { byUrgency } from "../alarms/urgency.js";
import * as api from "../api/client.js";
import { arrange, el } from "../base/dom.js";
import { moment } from "../base/format.js";
import { loader, panel } from "../base/widgets.js";
import { complexLegend, drawComplexes } from "../signal/complexes.js";
import { PatientHead } from "./head.js";
import { drawFindings, drawHistory } from "./history.js";
import { LiveLeads } from "./live-leads.js";
import { stMaps } from "./st-map.js";
import { StripPanel } from "./strip-panel.js";
import { TrendPanel } from "./trend-panel.js";

const REFRESH_MILLIS = 10_000;

/** A day of trend is much to read, and changes little. */
const REFRESHES_PER_TREND = 3;

/**
 * One patient: the present above, the past below.
 *
 * @param {Desk} desk
 * @param {AbortSignal} signal
 * @param {import("../shell/routes.js").Route} route
 */
export function patientView(desk, signal, { stay = "" }) {
  const { hospital } = desk;
  hospital.show({ patient: stay });
  const watch = hospital.watch(stay);
  const head = new PatientHead(desk, watch, signal);
  const leads = new LiveLeads(watch, signal);
  const strip = new StripPanel(stay);
  const trends = new TrendPanel(stay, signal);
  const [beats, findings, history] = [el("div"), el("div"), el("div")];
  const [loadBeats, loadFindings, loadHistory] = [beats, findings, history].map(loader);
  /** @type {T.Stay | null} */
  let details = null;

  const refreshEvents = () => {
    const events = api.events(stay, 24);
    loadFindings(async () => {
      const [{ findings }] = await Promise.all([events, opening]);
      return drawFindings(findings, details && (details.patient?.troponins ?? []));
    });
    loadHistory(async () => {
      trends.shade((await events).episodes);
      return drawHistory(stay, await events);
    });
  };
  let refreshes = 0;
  const refresh = () => {
    loadBeats(async () => datedComplexes(await api.complexes(stay)));
    refreshEvents();
    if (refreshes++ % REFRESHES_PER_TREND === 0) {
      trends.refresh();
    }
  };
  const showDetails = (/** @type {T.Stay | null} */ latest) => {
    // The stream of the patient before may still be open.
    if (latest?.stay === stay || (latest === null && !hospital.beds.has(stay))) {
      details = latest;
      head.show(latest);
      leads.show(latest?.leads ?? []);
    }
  };
  const opening = api.openStay(stay).then(showDetails, (failure) => details ?? head.fail(api.reasonOf(failure)));
  hospital.addEventListener("patient", (event) => showDetails(/** @type {CustomEvent} */ (event).detail), { signal });
  const timer = setInterval(() => document.hidden || refresh(), REFRESH_MILLIS);
  signal.addEventListener("abort", () => clearInterval(timer));
  refresh();

  const element = el(
    "div",
    "page patient",
    head.element,
    ownAlarms(desk, stay, signal),
    strip.element,
    el("div", "now", leads.element, stMaps(hospital, watch, signal)),
    panel("beats", "Averaged beat over the reference", complexLegend(), beats),
    trends.element,
    el(
      "div",
      "pair",
      panel("findings", "Findings and troponin", null, findings),
      panel("history", "Last 24 hours", null, history),
    ),
  );
  return { element, navigate: strip.navigate.bind(strip) };
}

/** @param {T.Complexes} complexes */
function datedComplexes(complexes) {
  const { current, reference } = complexes;
  const learnt = reference ? `Reference from ${moment(reference.atMicros / 1000)}.` : "There is no reference yet.";
  const caption = current && `ST level in mV at ${moment(current.atMicros / 1000)}. ${learnt}`;
  return el("div", {}, drawComplexes(complexes), el("p", "caption", caption));
}

/**
 * For a screen with no room for the alarm list, and for a patient of another ward than the desk's.
 *
 * @param {Desk} desk
 * @param {string} stay
 * @param {AbortSignal} signal
 */
function ownAlarms(desk, stay, signal) {
  const deck = new AlarmCards(desk, signal);
  const cards = el("div", "cards");
  desk.follow(() => {
    const alarms = [...desk.hospital.alarms.values()].filter((alarm) => alarm.stay === stay).sort(byUrgency);
    arrange(cards, deck.elementsFor(alarms));
    cards.classList.toggle(
      "narrow-only",
      alarms.every((alarm) => desk.covers(alarm)),
    );
  }, signal);
  return cards;
}

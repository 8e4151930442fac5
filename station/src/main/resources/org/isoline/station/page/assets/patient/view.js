/** @import * as T from "../api/types.js" */
/** @import { Desk } from "../shell/desk.js" */
import { AlarmCards } from "../alarms/card.js";
import { byUrgency } from "../alarms/order.js";
import { KEPT_HOURS } from "../alarms/past.js";
import * as api from "../api/client.js";
import { arrange, el } from "../base/dom.js";
import { moment } from "../base/format.js";
import { loader, panel } from "../base/widgets.js";
import { links } from "../shell/routes.js";
import { complexLegend, drawComplexes } from "../signal/complexes.js";
import { StripPanel } from "../strip/panel.js";
import { PatientHead } from "./head.js";
import { drawFindings, drawHistory } from "./history.js";
import { LiveLeads } from "./live-leads.js";
import { priorEcgPanel } from "./prior-ecg.js";
import { stMaps } from "./st-map.js";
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
  const head = new PatientHead(desk, stay, watch, signal);
  const leads = new LiveLeads(watch, signal);
  const strip = new StripPanel(stay, () => location.assign(links.stay(stay)));
  const trends = new TrendPanel(stay, signal);
  const [beats, findings, history] = [el("div"), el("div"), el("div")];
  const [loadBeats, loadFindings, loadHistory] = [beats, findings, history].map(loader);
  /** @type {T.Stay | null} */
  let details = null;
  /** @type {T.Patient | null} */
  let leaver = null;
  const hasEnded = () => element.classList.contains("ended");

  const refreshEvents = () => {
    const events = api.events(stay, hasEnded() ? KEPT_HOURS : 24);
    loadFindings(async () => {
      return drawFindings((await events).findings, (details?.patient ?? leaver)?.troponins ?? []);
    });
    loadHistory(async () => {
      trends.mark(await events);
      return drawHistory(
        stay,
        await events,
        hospital.nowMillis,
        leaver?.endedAt ?? new Date(hospital.nowMillis).toISOString(),
      );
    });
  };
  let refreshes = 0;
  const refresh = () => {
    loadBeats(async () => datedComplexes(await api.complexes(stay)));
    refreshEvents();
    if (refreshes++ % REFRESHES_PER_TREND === 0) {
      trends.refresh(leaver?.endedAt);
    }
  };
  const showDetails = async (/** @type {T.Stay | null} */ latest) => {
    // The stream of the patient before may still be open.
    if (latest?.stay === stay || (latest === null && !hospital.beds.has(stay))) {
      details = latest;
      leads.show(latest?.leads ?? []);
      element.classList.toggle("ended", latest === null);
      if (latest) {
        head.show(latest);
      } else {
        leaver = await head.showEnded().catch(() => null);
      }
    }
  };
  const onFailure = (/** @type {unknown} */ failure) =>
    failure instanceof api.Refusal && failure.status === 404
      ? showDetails(null)
      : (details ?? head.fail(api.reasonOf(failure)));
  api.openStay(stay).then(showDetails, onFailure).then(refresh);
  hospital.addEventListener("patient", (event) => showDetails(/** @type {CustomEvent} */ (event).detail), { signal });
  const timer = setInterval(() => document.hidden || hasEnded() || refresh(), REFRESH_MILLIS);
  signal.addEventListener("abort", () => clearInterval(timer));

  const element = el(
    "div",
    "page patient",
    ...head.elements,
    strip.element,
    ownAlarms(desk, stay, signal),
    el("div", "now", leads.element, stMaps(hospital, watch, signal)),
    panel("beats", "Averaged beat over the reference", complexLegend(), beats),
    priorEcgPanel(desk, stay, signal),
    trends.element,
    el(
      "div",
      "pair",
      panel("findings", "Findings and troponin", null, findings),
      panel("history", "Alarms and episodes", null, history),
    ),
  );
  const navigate = (/** @type {import("../shell/routes.js").Route} */ route) => {
    element.scrollTo(0, 0);
    strip.show(route);
  };
  return { element, navigate };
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
      alarms.every((alarm) => desk.alarms.includes(alarm)),
    );
  }, signal);
  return cards;
}

/** @import * as T from "../api/types.js" */
/** @import { Route } from "./routes.js" */

import { learnConditions } from "../alarms/catalogue.js";
import { alarmList } from "../alarms/list.js";
import { gravest, needsAnswer } from "../alarms/order.js";
import { Sounder } from "../alarms/sounder.js";
import * as api from "../api/client.js";
import { el, fill, setText } from "../base/dom.js";
import { icon } from "../base/icons.js";
import { burdenView } from "../burden/view.js";
import { patientsView } from "../census/view.js";
import { disclosureView } from "../disclosure/view.js";
import { handoverView, shiftView } from "../handover/view.js";
import { nameThePages } from "../patient/identity.js";
import { patientView } from "../patient/view.js";
import { reportView, twelveLeadView } from "../report/view.js";
import { trialView } from "../trial/view.js";
import { wardView } from "../ward/view.js";
import { Desk } from "./desk.js";
import { currentRoute } from "./routes.js";
import { sessionWarning } from "./sign-in.js";
import { topBar } from "./top-bar.js";

/** @typedef {{element: HTMLElement, navigate?: (route: Route) => void}} View */

const RENEW_MILLIS = 10 * 60_000;

/** Alarms carry their own titles, so they wait no longer than this for the rest of the words. */
const CATALOGUE_MILLIS = 2000;

/** @type {Record<string, (desk: Desk, signal: AbortSignal, route: Route) => View>} */
const VIEWS = {
  ward: wardView,
  alarms: wardView,
  patient: patientView,
  report: reportView,
  "twelve-lead": twelveLeadView,
  disclosure: disclosureView,
  patients: patientsView,
  handover: handoverView,
  shift: shiftView,
  burden: burdenView,
  trial: trialView,
};

/**
 * Lays out what is always on the screen, around the view that the address names.
 *
 * @param {T.Session} session
 */
export async function openStation(session) {
  await Promise.race([readCatalogue(), new Promise((resolve) => setTimeout(resolve, CATALOGUE_MILLIS))]);
  const desk = new Desk(session);
  const sounder = new Sounder();
  const main = el("main");
  fill(
    document.body,
    topBar(desk, sounder),
    staleBanner(desk),
    sessionWarning(desk),
    el("div", "workspace", main, alarmList(desk)),
  );
  followAddress(desk, main);
  announce(desk, sounder);
  desk.hospital.start();
}

function readCatalogue() {
  return api.conditions().then(learnConditions, () => void setTimeout(readCatalogue, CATALOGUE_MILLIS));
}

/**
 * @param {Desk} desk
 * @param {HTMLElement} main
 */
function followAddress(desk, main) {
  /** @type {{key: string, view: View, life: AbortController} | undefined} */
  let shown;
  const show = () => {
    const route = currentRoute();
    const key = `${route.view} ${route.stay ?? route.id}`;
    document.body.dataset.view = route.view;
    if (shown?.key !== key) {
      shown?.life.abort();
      nameThePages("");
      desk.hospital.show({});
      const life = new AbortController();
      shown = { key, life, view: VIEWS[route.view](desk, life.signal, route) };
      fill(main, shown.view.element);
    }
    shown.view.navigate?.(route);
  };
  addEventListener("hashchange", show);
  show();
}

/**
 * Also keeps the session. If that ends, the page stays up and says so aloud: a sign-in form would be silent.
 *
 * @param {Desk} desk
 */
function staleBanner({ hospital }) {
  const reason = el("span");
  const signIn = el("button", { hidden: true, click: () => location.reload() }, "Sign in");
  const banner = el(
    "div",
    { class: "stale-banner", role: "alert", hidden: true },
    icon("warning"),
    el("b", {}, "NOT LIVE"),
    reason,
    signIn,
  );
  const renew = () =>
    api.session().then(
      ({ name }) => signIn.toggleAttribute("hidden", name !== null),
      // Without an answer the stream is lost too, and the banner says so.
      () => {},
    );
  hospital.addEventListener("failure", renew);
  setInterval(renew, RENEW_MILLIS);
  hospital.addEventListener("tick", () => {
    const why = hospital.whyStale;
    banner.hidden = why === null;
    document.body.classList.toggle("stale", why !== null);
    setText(reason, signIn.hidden ? (why ?? "") : "Your session has ended. New alarms will not show here.");
  });
  return banner;
}

/**
 * Sounds the most urgent unanswered alarm, and counts them in the tab's title.
 *
 * @param {Desk} desk
 * @param {Sounder} sounder
 */
function announce(desk, sounder) {
  /** @type {T.Alarm[]} */
  let unanswered = [];
  desk.follow(() => {
    unanswered = desk.alarms.filter(needsAnswer);
  });
  desk.hospital.addEventListener("tick", () => {
    const isStale = desk.hospital.whyStale !== null;
    const loudest = gravest(unanswered);
    const priority = loudest?.priority;
    sounder.keepSounding(
      isStale && priority !== "HIGH" ? "MEDIUM" : priority,
      `${loudest?.alarmId} ${loudest?.worseSequence}`,
    );
    const title = `${isStale ? "NOT LIVE · " : ""}${unanswered.length > 0 ? `(${unanswered.length}) ` : ""}Isoline`;
    if (document.title !== title) {
      document.title = title;
    }
  });
}

/** @import { Desk } from "./desk.js" */
/** @import { Sounder } from "../alarms/sounder.js" */
import { gravest, needsAnswer } from "../alarms/order.js";
import * as api from "../api/client.js";
import { el, fill, setText } from "../base/dom.js";
import { clock, dotted } from "../base/format.js";
import { icon } from "../base/icons.js";
import { ask } from "../base/widgets.js";
import { links } from "./routes.js";
import { setProviderMustAsk } from "./sign-in.js";

/**
 * @param {Desk} desk
 * @param {Sounder} sounder
 */
export function topBar(desk, sounder) {
  const act = async () => {
    await api.signOut();
    setProviderMustAsk(true);
    location.reload();
  };
  const signOut = () =>
    ask(
      { title: "Sign out?", verb: "Sign out", act },
      el("p", {}, `You are signed in as ${desk.session.name}, ${desk.session.role}.`),
      el("p", {}, "This screen will stop showing and sounding alarms."),
    );
  return el(
    "header",
    "top-bar",
    el(
      "a",
      { class: "brand", href: links.ward, "aria-label": "Isoline" },
      icon("pulse"),
      el("span", "wide-only", "Isoline"),
    ),
    wardChoice(desk),
    navigation(desk),
    soundSign(sounder),
    liveSign(desk),
    el("span", "who wide-only", dotted(desk.session.name, desk.session.role)),
    el("button", { class: "plain", click: signOut, title: "Sign out", "aria-label": "Sign out" }, icon("leave")),
  );
}

/** @param {Desk} desk */
function navigation(desk) {
  const count = el("span", "count");
  const tabs = [
    el("a", { href: links.ward }, icon("beds"), "Beds"),
    el("a", { href: links.alarms, class: "narrow-only" }, icon("bell"), "Alarms", count),
    el("a", { href: links.patients }, icon("people"), "Patients"),
    el("a", { href: links.handover }, icon("sheet"), "Hand-over"),
    el("a", { href: links.burden }, icon("chart"), "Alarm burden"),
  ];
  const mark = () => {
    for (const tab of tabs) {
      tab.ariaCurrent = tab.hash === (location.hash || links.ward) ? "page" : null;
    }
  };
  addEventListener("hashchange", mark);
  mark();
  desk.follow(() => {
    const unanswered = desk.alarms.filter(needsAnswer);
    setText(count, unanswered.length > 0 ? String(unanswered.length) : "");
    count.dataset.priority = gravest(unanswered)?.priority ?? "";
  });
  return el("nav", {}, ...tabs);
}

/** @param {Desk} desk */
function wardChoice(desk) {
  /** @type {HTMLSelectElement} */
  const select = el("select", { "aria-label": "Ward", change: () => desk.chooseWard(select.value) });
  desk.follow(() => {
    const wards = [...new Set(["", ...desk.hospital.wards, desk.ward])];
    if (JSON.stringify(wards) !== JSON.stringify([...select.options].map((option) => option.value))) {
      fill(select, ...wards.map((ward) => el("option", { value: ward }, ward || "All wards")));
    }
    select.value = desk.ward;
  });
  return select;
}

/** @param {Sounder} sounder */
function soundSign(sounder) {
  const button = el("button", { click: () => sounder.test() });
  const show = () => {
    button.className = sounder.isMuted ? "sound muted" : "sound plain";
    button.title = sounder.isMuted ? "The browser has muted alarms. Click to turn them on." : "Play a test tone";
    fill(
      button,
      icon(sounder.isMuted ? "muted" : "sound"),
      sounder.isMuted ? "Sound off" : el("span", "wide-only", "Sound on"),
      sounder.isMuted && el("span", "wide-only", "– click to turn on"),
    );
  };
  sounder.onMuteChange(show);
  show();
  return button;
}

/** @param {Desk} desk */
function liveSign({ hospital }) {
  const state = el("b");
  const time = el("span", "wide-only");
  const sign = el("span", "live-sign", state, time);
  hospital.addEventListener("tick", () => {
    const isLive = hospital.isKnown && hospital.whyStale === null;
    sign.classList.toggle("on", isLive);
    setText(state, isLive ? "Live" : "Not live");
    setText(time, clock(hospital.nowMillis));
  });
  return sign;
}

/** @import * as T from "../api/types.js" */
/** @import { Desk } from "../shell/desk.js" */
import * as api from "../api/client.js";
import { el, fill, setText } from "../base/dom.js";
import { clock, duration, minutes } from "../base/format.js";
import { icon } from "../base/icons.js";
import { notify } from "../base/widgets.js";
import { links } from "../shell/routes.js";
import { titleOf } from "./catalogue.js";
import { hasEnded, isArrestNow, needsAnswer } from "./order.js";
import { priorityBadge } from "./urgency.js";
import { endingOf, gist, stateOf } from "./wording.js";

/** A key or a tap that comes sooner than this after the list moved was meant for another alarm. */
export const REACTION_MILLIS = 500;

/** One open alarm, with its pages and the two answers to it. */
export class AlarmCard {
  #desk;
  #link = el("a");
  #age = el("time");
  #gist = el("p");
  #shown = "";
  #acknowledge = el(
    "button",
    { class: "primary", click: (event) => this.#onClick(event, "acknowledge") },
    icon("check"),
    "Acknowledge",
    key("A"),
  );
  #pause = el("button", { click: (event) => this.#onClick(event, "pause") }, icon("pause"), "Pause", key("P"));
  #actions = el("footer", {}, this.#acknowledge, this.#pause);
  element = el("article", "alarm", this.#link, this.#actions);

  /**
   * @param {Desk} desk
   * @param {T.Alarm} alarm
   */
  constructor(desk, alarm) {
    this.#desk = desk;
    this.alarm = alarm;
  }

  /** @param {T.Alarm} alarm */
  show(alarm) {
    this.alarm = alarm;
    this.tick();
    const name = this.#desk.hospital.beds.get(alarm.stay)?.name;
    const shown = JSON.stringify([alarm, name]);
    if (shown === this.#shown) {
      return;
    }
    this.#shown = shown;
    Object.assign(this.element.dataset, { priority: alarm.priority, state: alarm.state });
    this.element.classList.toggle("unanswered", needsAnswer(alarm));
    this.element.classList.toggle("ended", hasEnded(alarm));
    this.element.classList.toggle("arrest", isArrestNow(alarm));
    this.#link.href = links.alarm(alarm);
    fill(
      this.#link,
      el("header", {}, priorityBadge(alarm.priority), el("b", "bed", alarm.bed), el("span", "name", name), this.#age),
      el("h3", { "data-ending": endingOf(alarm) }, titleOf(alarm)),
      this.#gist,
      el("p", "state", stateOf(alarm)),
      el("ul", "pages", ...(alarm.pages.length > 0 ? alarm.pages.map(pageLine) : [el("li", {}, "Nobody paged")])),
    );
    this.#actions.hidden = !this.#desk.mayRespond || alarm.state === "acknowledged";
    this.#pause.hidden = !needsAnswer(alarm);
  }

  tick() {
    const { nowMillis, whyStale } = this.#desk.hospital;
    const age = (nowMillis - Date.parse(this.alarm.raisedAt)) / 1000;
    setText(this.#age, `${age < 60 ? duration(age) : minutes(age - (age % 60))} ago`);
    // While the page is not live, nobody knows that it still goes on.
    const text = gist(this.alarm, whyStale === null ? nowMillis : undefined);
    setText(this.#gist, text.replace(/, ended$/, ""));
  }

  ignoreClicksBriefly() {
    this.#actions.animate({ pointerEvents: ["none", "none"] }, REACTION_MILLIS);
  }

  focus() {
    this.#link.focus();
  }

  /** @param {"acknowledge" | "pause"} answer */
  async answer(answer) {
    if (this.#actions.hidden || this.#acknowledge.disabled) {
      return;
    }
    const { bed } = this.alarm;
    this.#acknowledge.disabled = this.#pause.disabled = true;
    try {
      if (needsAnswer(await api.answerAlarm(this.alarm, answer))) {
        notify(`${bed}: your answer is stored, but has not taken effect yet.`);
      }
    } catch (failure) {
      notify(`${bed}: could not ${answer}. ${api.reasonOf(failure)}.`);
    }
    this.#acknowledge.disabled = this.#pause.disabled = false;
  }

  /**
   * The second half of a double click may land on the next alarm, which has moved up.
   *
   * @param {Event} event
   * @param {"acknowledge" | "pause"} answer
   */
  #onClick(event, answer) {
    if (/** @type {MouseEvent} */ (event).detail < 2) {
      this.answer(answer);
    }
  }
}

/** Keeps one card for each alarm, so that an update does not take a button from under the pointer. */
export class AlarmCards {
  /** @type {AlarmCard[]} */
  cards = [];
  #desk;

  /**
   * @param {Desk} desk
   * @param {AbortSignal} [signal]
   */
  constructor(desk, signal) {
    this.#desk = desk;
    const tick = () => {
      for (const card of this.cards) {
        card.tick();
      }
    };
    desk.hospital.addEventListener("tick", tick, { signal });
  }

  /** @param {T.Alarm[]} alarms */
  elementsFor(alarms) {
    const known = new Map(this.cards.map((card) => [card.alarm.alarmId, card]));
    const before = this.cards;
    this.cards = alarms.map((alarm, place) => {
      const card = known.get(alarm.alarmId) ?? new AlarmCard(this.#desk, alarm);
      const worsened = card.alarm.worseSequence !== alarm.worseSequence;
      card.show(alarm);
      if (worsened || (place < before.length && before[place] !== card)) {
        card.ignoreClicksBriefly();
      }
      return card;
    });
    return this.cards.map((card) => card.element);
  }
}

/** @param {T.Page} page */
function pageLine(page) {
  const sign = icon(page.outcome === "delivered" ? "check" : page.outcome === "retrying" ? "retry" : "cross");
  const fate = page.outcome === "delivered" ? `delivered ${clock(page.at)}` : `not delivered (${page.outcome})`;
  return el("li", { "data-outcome": page.outcome, title: page.detail }, sign, `${page.receiver}: ${fate}`);
}

/** @param {string} letter */
function key(letter) {
  return el("kbd", { "aria-hidden": "true" }, letter);
}

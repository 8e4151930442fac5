/** @import { Desk } from "../shell/desk.js" */
import { arrange, el, isShortcut, setText } from "../base/dom.js";
import { dotted } from "../base/format.js";
import { currentRoute } from "../shell/routes.js";
import { AlarmCards, REACTION_MILLIS } from "./card.js";
import { hasEnded, isArrestNow, keyedAlarm, needsAnswer } from "./order.js";

const MOST_CARDS = 100;

/**
 * The open alarms of the desk's ward. A and P answer the one that shows those keys; J and K move among them.
 *
 * @param {Desk} desk
 */
export function alarmList(desk) {
  const { hospital } = desk;
  const deck = new AlarmCards(desk);
  const tally = el("span", { class: "quiet", role: "status" });
  const cards = el("div", "cards");
  const empty = el("p", "empty");
  const rest = el("footer", "quiet");

  const target = () => {
    const keyed = keyedAlarm(
      deck.cards.map((card) => card.alarm),
      currentRoute(),
    );
    return (
      deck.cards.find((card) => card.element.contains(document.activeElement)) ??
      deck.cards.find((card) => card.alarm === keyed)
    );
  };
  let candidate = { card: target(), worse: target()?.alarm.worseSequence, since: 0, worsened: false };
  const markTarget = () => {
    // An alarm that has just got worse is as unseen as one that has just moved up.
    if (candidate.card !== target() || candidate.worse !== target()?.alarm.worseSequence) {
      const worsened = candidate.card === target();
      candidate = { card: target(), worse: target()?.alarm.worseSequence, since: performance.now(), worsened };
    }
    const isChosen = !candidate.worsened && cards.contains(document.activeElement);
    const isSeen = isChosen || performance.now() - candidate.since > REACTION_MILLIS;
    for (const card of deck.cards) {
      card.element.classList.toggle("target", isSeen && card === candidate.card);
    }
  };

  /** @type {(typeof deck.cards)[number] | undefined} */
  let lastArrest;
  desk.follow(() => {
    const { alarms } = desk;
    const unanswered = alarms.filter(needsAnswer);
    // Answered alarms give way first, so that none that sounds is left off while they fill the list.
    const listed = new Set(
      [...new Set([...alarms.filter(isArrestNow), ...unanswered, ...alarms])].slice(0, MOST_CARDS),
    );
    const elsewhere = hospital.alarms.size - alarms.length;
    arrange(cards, deck.elementsFor(alarms.filter((alarm) => listed.has(alarm))));
    // A card keeps the focus after a click, and the keys with it. A new arrest takes them.
    const arrest = deck.cards.find(({ alarm }) => isArrestNow(alarm) && needsAnswer(alarm));
    if (arrest && arrest !== lastArrest && cards.contains(document.activeElement) && target() !== arrest) {
      /** @type {HTMLElement} */ (document.activeElement).blur();
    }
    if (arrest && arrest !== lastArrest) {
      cards.scrollTo(0, 0);
    }
    lastArrest = arrest;
    markTarget();
    const ended = unanswered.filter(hasEnded).length;
    setText(
      tally,
      alarms.length > 0
        ? `${unanswered.length} unanswered${ended > 0 ? ` (${ended} ended)` : ""} of ${alarms.length}`
        : "",
    );
    setText(
      rest,
      dotted(
        alarms.length > listed.size && `${alarms.length - listed.size} more`,
        elsewhere > 0 && `${elsewhere} in other ${desk.showsMineOnly ? "beds" : "wards"}`,
      ),
    );
  });
  hospital.addEventListener("tick", () => {
    empty.hidden = deck.cards.length > 0;
    setText(empty, hospital.isKnown && hospital.whyStale === null ? "No alarms" : "Alarms are not known");
    markTarget();
  });
  addEventListener("keydown", (event) => {
    const key = isShortcut(event) ? event.key.toLowerCase() : "";
    const card = target();
    if ((key === "a" || key === "p") && card?.element.classList.contains("target") && card.element.checkVisibility()) {
      card.answer(key === "a" ? "acknowledge" : "pause");
    } else if (key === "j" || key === "k") {
      deck.cards[card ? deck.cards.indexOf(card) + (key === "j" ? 1 : -1) : 0]?.focus();
      markTarget();
    }
  });
  return el(
    "aside",
    { class: "alarm-list", "aria-label": "Alarms" },
    el("header", {}, el("h2", {}, "Alarms"), tally),
    empty,
    cards,
    rest,
  );
}

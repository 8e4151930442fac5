/** @import * as T from "../api/types.js" */
/** @import { Watch } from "../live/watch.js" */
import { titleOf } from "../alarms/catalogue.js";
import { gravest, hasEnded, needsAnswer } from "../alarms/order.js";
import { marksOf } from "../alarms/urgency.js";
import { endingOf } from "../alarms/wording.js";
import { el, setText } from "../base/dom.js";
import { dotted, millivolts, whole } from "../base/format.js";
import { links } from "../shell/routes.js";
import { Sweep } from "../signal/sweep.js";
import { rateLevel, rateLimits, rhythmText, standbyText } from "./readings.js";

const PIXELS_PER_SECOND = 56;

/** One bed in the ward view. */
export class Tile {
  #watch;
  /** @type {T.Bed | undefined} */
  #occupant;
  /** @type {T.Alarm[]} */
  #alarms = [];
  #limits = el("small", "limits-now");
  #rhythm = el("span", "rhythm");
  #sweep = new Sweep({ pixelsPerSecond: PIXELS_PER_SECOND });
  #bed = el("b", "bed");
  #name = el("span", "name");
  #quality = el("span", "quality");
  #lead = el("span", "lead");
  #rate = el("b", "rate");
  #stLead = el("small");
  #st = el("b", "st");
  #alarm = el("footer");
  element = el(
    "a",
    "tile",
    el("header", {}, this.#bed, this.#name, this.#quality),
    el("div", "trace", this.#lead, this.#rhythm, this.#sweep.element),
    el("div", "numbers", el("p", {}, this.#limits, this.#rate), el("p", {}, this.#stLead, this.#st)),
    this.#alarm,
  );

  /** @param {Watch} watch */
  constructor(watch) {
    this.#watch = watch;
  }

  /**
   * @param {T.Bed} bed
   * @param {T.Alarm[]} alarms
   */
  show(bed, alarms) {
    const worst = gravest(alarms);
    this.#occupant = bed;
    this.#alarms = alarms;
    this.element.href = links.stay(bed.stay);
    this.element.dataset.priority = worst?.priority ?? "";
    this.element.classList.toggle("unanswered", alarms.some(needsAnswer));
    this.element.classList.toggle("ended", worst !== undefined && hasEnded(worst));
    this.element.classList.toggle("standby", bed.standby);
    setText(this.#bed, bed.bed);
    setText(this.#limits, `HR ${rateLimits(bed)}`);
    setText(this.#name, bed.name ?? "");
    setText(this.#alarm, worst ? caption(worst, alarms.length - 1) : bed.standby ? standbyText(bed) : "");
    this.tick();
  }

  tick() {
    const { beats, worstSt, quality, playout } = this.#watch;
    setText(this.#rate, whole(beats?.heartRate));
    this.#rate.dataset.level = rateLevel(beats?.heartRate, this.#occupant, this.#alarms);
    setText(this.#rhythm, rhythmText(beats, this.#alarms));
    setText(this.#stLead, worstSt ? `ΔST ${worstSt.lead}` : "ΔST");
    setText(this.#st, millivolts(worstSt?.stChangeMicrovolts));
    setText(this.#lead, (playout.isFlowing && playout.runs.at(-1)?.leads.keys().next().value) || "");
    setText(this.#quality, this.#occupant?.standby ? "" : quality.text);
    this.#quality.dataset.level = this.#occupant?.standby ? "unknown" : quality.level;
  }

  draw() {
    this.#watch.playout.advance();
    this.#sweep.draw(this.#watch.playout);
  }

  close() {
    this.#sweep.close();
  }
}

/**
 * @param {T.Alarm} alarm
 * @param {number} others
 */
function caption(alarm, others) {
  const name = `${marksOf(alarm.priority)} ${titleOf(alarm)}${others > 0 ? ` +${others}` : ""}`;
  return dotted(name, endingOf(alarm), !needsAnswer(alarm) && alarm.state);
}

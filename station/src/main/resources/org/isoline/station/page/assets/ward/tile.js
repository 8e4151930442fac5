/** @import * as T from "../api/types.js" */
/** @import { Watch } from "../live/watch.js" */
import { marksOf, needsAnswer } from "../alarms/urgency.js";
import { el, setText } from "../base/dom.js";
import { dotted, millivolts, whole, words } from "../base/format.js";
import { links } from "../shell/routes.js";
import { Sweep } from "../signal/sweep.js";

const PIXELS_PER_SECOND = 56;

/** One bed in the ward view. */
export class Tile {
  #watch;
  #standby = false;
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
    el("div", "trace", this.#lead, this.#sweep.element),
    el("div", "numbers", el("p", {}, el("small", {}, "HR"), this.#rate), el("p", {}, this.#stLead, this.#st)),
    this.#alarm,
  );

  /** @param {Watch} watch */
  constructor(watch) {
    this.#watch = watch;
  }

  /**
   * @param {T.Bed} bed
   * @param {T.Alarm[]} alarms the most urgent first
   */
  show(bed, alarms) {
    const [worst] = alarms;
    this.#standby = bed.standby;
    this.element.href = links.stay(bed.stay);
    this.element.dataset.priority = worst?.priority ?? "";
    this.element.classList.toggle("unanswered", alarms.some(needsAnswer));
    this.element.classList.toggle("standby", bed.standby);
    setText(this.#bed, bed.bed);
    setText(this.#name, bed.name ?? "");
    setText(this.#alarm, worst ? caption(worst, alarms.length - 1) : bed.standby ? "Standby: alarms are off" : "");
    this.tick();
  }

  tick() {
    const { beats, worstSt, quality, playout } = this.#watch;
    setText(this.#rate, whole(beats?.heartRate));
    setText(this.#stLead, worstSt ? `ΔST ${worstSt.lead}` : "ΔST");
    setText(this.#st, millivolts(worstSt?.stChangeMicrovolts));
    setText(this.#lead, (playout.isFlowing && playout.runs.at(-1)?.leads.keys().next().value) || "");
    setText(this.#quality, this.#standby ? "" : quality.text);
    this.#quality.dataset.level = this.#standby ? "unknown" : quality.level;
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
  const name = `${marksOf(alarm.priority)} ${words(alarm.condition)}${others > 0 ? ` +${others}` : ""}`;
  return dotted(name, alarm.state === "latched" ? "ended" : alarm.state !== "active" && alarm.state);
}

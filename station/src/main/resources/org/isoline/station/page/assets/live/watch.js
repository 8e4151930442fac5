/** @import * as T from "../api/types.js" */
import { Playout } from "./playout.js";

/** ST is measured about every ten seconds. */
const MEASURES_LAST_MILLIS = 30_000;

/** One stay on the screen. It hands out a number only while that number is live. */
export class Watch {
  playout = new Playout();
  #isStale;
  #since = performance.now();
  /** @type {T.Vitals | undefined} */
  #vitals;
  #vitalsAt = 0;

  /** @param {() => boolean} isStale whether the whole page is */
  constructor(isStale) {
    this.#isStale = isStale;
  }

  /** @param {T.Vitals} vitals */
  onVitals(vitals) {
    this.#vitals = vitals;
    this.#vitalsAt = performance.now();
  }

  get beats() {
    const beats = this.#unlessOlder(this.#vitals?.beats, this.playout.patienceMillis);
    return beats?.late ? undefined : beats;
  }

  get measures() {
    return this.beats && this.#unlessOlder(this.#vitals?.trends, MEASURES_LAST_MILLIS + this.playout.patienceMillis);
  }

  /** The lead furthest from the patient's reference. */
  get worstSt() {
    const size = (/** @type {T.LeadTrend} */ lead) => Math.abs(lead.stChangeMicrovolts ?? 0);
    return this.measures?.leads
      .filter((lead) => lead.stChangeMicrovolts !== null)
      .sort((one, other) => size(other) - size(one))[0];
  }

  /** @returns {{text: string, level: "good" | "unknown" | "bad"}} */
  get quality() {
    const beats = this.beats;
    if (this.#isStale()) {
      return { text: "Not live", level: "bad" };
    }
    if (!beats) {
      return this.#whyNoNumbers();
    }
    if (beats.leadsOff.length > 0) {
      return { text: `${named(beats.leadsOff)} off`, level: "bad" };
    }
    return beats.leadsPoor.length > 0
      ? { text: `${named(beats.leadsPoor)} noisy`, level: "bad" }
      : { text: "Signal good", level: "good" };
  }

  /** @returns {{text: string, level: "unknown" | "bad"}} */
  #whyNoNumbers() {
    if (performance.now() - this.#since < this.playout.patienceMillis && !this.#vitals?.beats?.late) {
      return { text: "Waiting", level: "unknown" };
    }
    if (!this.playout.isFlowing) {
      return { text: "No signal", level: "bad" };
    }
    return { text: this.#vitals?.beats?.late ? "Old signal" : "Not analysed", level: "bad" };
  }

  /**
   * @template {{ageMillis: number}} Part
   * @param {Part | undefined} part
   * @param {number} millis
   */
  #unlessOlder(part, millis) {
    return part && !this.#isStale() && part.ageMillis + performance.now() - this.#vitalsAt < millis ? part : undefined;
  }
}

/** @param {string[]} leads */
function named(leads) {
  return leads.length > 2 ? `${leads.length} leads` : leads.join(", ");
}

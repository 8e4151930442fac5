/** @import * as T from "../api/types.js" */
import { byUrgency } from "../alarms/order.js";
import { Hospital } from "../live/hospital.js";
import { bedKey } from "../ward/places.js";
import { keep, recall } from "./stored.js";

const WARD_KEY = "isoline.ward";

/** Who is at this screen and which ward and beds they watch. It fires "ward" when those change. */
export class Desk extends EventTarget {
  hospital = new Hospital();
  /** Empty for every ward. */
  ward = localStorage.getItem(WARD_KEY) ?? "";

  /** @param {T.Session} session */
  constructor(session) {
    super();
    this.session = session;
    /** @type {string[]} by their keys */
    this.myBeds = recall(`beds.${session.name}`, []);
    this.prefersMine = recall(`mine.${session.name}`, false);
  }

  /** Beds picked in another ward must not leave this one's screen empty. */
  get showsMineOnly() {
    return this.prefersMine && [...this.hospital.beds.values()].some((bed) => this.covers(bed) && this.isMine(bed));
  }

  /** @param {{bed: string}} place */
  isMine({ bed }) {
    return this.myBeds.includes(bedKey(bed));
  }

  /**
   * @param {boolean} prefersMine
   * @param {string[]} beds
   */
  chooseBeds(prefersMine, beds = this.myBeds) {
    this.myBeds = beds.map(bedKey);
    this.prefersMine = prefersMine;
    keep(`beds.${this.session.name}`, this.myBeds);
    keep(`mine.${this.session.name}`, prefersMine);
    this.dispatchEvent(new Event("ward"));
  }

  /** The open alarms that it covers, the most urgent first. "My beds" hides no high alarm, and none without a bed. */
  get alarms() {
    const mineOnly = this.showsMineOnly;
    const isAnothers = (/** @type {T.Alarm} */ alarm) =>
      mineOnly && alarm.priority !== "HIGH" && this.hospital.beds.has(alarm.stay) && !this.isMine(alarm);
    return [...this.hospital.alarms.values()]
      .filter((alarm) => this.covers(alarm) && !isAnothers(alarm))
      .sort(byUrgency);
  }

  get mayRespond() {
    return this.session.role === "clinician" || this.mayAdminister;
  }

  get mayAdminister() {
    return this.session.role === "administrator";
  }

  /** @param {string} ward */
  chooseWard(ward) {
    this.ward = ward;
    localStorage.setItem(WARD_KEY, ward);
    this.dispatchEvent(new Event("ward"));
  }

  /**
   * What belongs to no ward shows on every desk, or nobody would see it.
   *
   * @param {{ward: string}} bedOrAlarm
   */
  covers({ ward }) {
    return !this.ward || !ward || ward === this.ward;
  }

  /**
   * Calls back now, and whenever the beds, the alarms or the chosen ward change.
   *
   * @param {() => void} update
   * @param {AbortSignal} [signal]
   */
  follow(update, signal) {
    this.hospital.addEventListener("board", update, { signal });
    this.addEventListener("ward", update, { signal });
    update();
  }
}

/** @import * as T from "../api/types.js" */
import { byUrgency } from "../alarms/urgency.js";
import { Hospital } from "../live/hospital.js";

const WARD_KEY = "isoline.ward";

/** Who is at this screen and which ward they watch. It fires "ward" when that changes. */
export class Desk extends EventTarget {
  hospital = new Hospital();
  /** Empty for every ward. */
  ward = localStorage.getItem(WARD_KEY) ?? "";

  /** @param {T.Session} session */
  constructor(session) {
    super();
    this.session = session;
  }

  /** The open alarms that it covers, the most urgent first. */
  get alarms() {
    return [...this.hospital.alarms.values()].filter((alarm) => this.covers(alarm)).sort(byUrgency);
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

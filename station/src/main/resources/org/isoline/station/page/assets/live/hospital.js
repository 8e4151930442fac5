/** @import * as T from "../api/types.js" */
import { duration, naturalOrder } from "../base/format.js";
import { Connection } from "./connection.js";
import { Watch } from "./watch.js";

/** @template Entry @typedef {{reset: boolean, changed: Entry[], removed: string[]}} Changes */

const TICK_MILLIS = 250;

/** Scrolling changes the screen many times a second, and each change costs a new stream. */
const SETTLE_MILLIS = 200;

/**
 * The page's mirror of the live stream. It fires "board" when beds or alarms change, "patient" with the stay on the
 * screen, "tick" a few times a second, and "failure" when the stream breaks.
 */
export class Hospital extends EventTarget {
  /** @type {Map<string, T.Bed>} */
  beds = new Map();
  /** @type {Map<string, T.Alarm>} */
  alarms = new Map();
  /** False until the beds and alarms have come: before that, an empty list says nothing. */
  isKnown = false;

  /** @type {Map<string, Watch>} */
  #watches = new Map();
  /** @type {string | null} */
  #stationTrouble = null;
  #clockOffsetMillis = 0;
  #settling = 0;
  #connection = new Connection(
    {
      status: (status) => this.#onStatus(status),
      beds: (changes) => this.#mirror(this.beds, changes, (bed) => bed.stay),
      alarms: (changes) => {
        this.isKnown = true;
        this.#mirror(this.alarms, changes, (alarm) => alarm.alarmId);
      },
      vitals: (/** @type {T.Vitals[]} */ all) => {
        for (const vitals of all) {
          this.#watches.get(vitals.stay)?.onVitals(vitals);
        }
      },
      waves: (/** @type {(T.Piece & {stay: string})[]} */ pieces) => {
        for (const piece of pieces) {
          this.#watches.get(piece.stay)?.playout.add(piece);
        }
      },
      patient: (detail) => this.dispatchEvent(new CustomEvent("patient", { detail })),
    },
    () => this.dispatchEvent(new Event("failure")),
  );

  start() {
    setInterval(() => this.#tick(), TICK_MILLIS);
  }

  /** Why nothing on the page can be taken as live, or null. */
  get whyStale() {
    if (this.#connection.isLost) {
      const silence = duration(this.#connection.silentMillis / 1000);
      return `No connection to the station for ${silence}. New alarms will not show here. Reconnecting…`;
    }
    return this.#stationTrouble;
  }

  /** The station's wall clock, which this computer's need not match. */
  get nowMillis() {
    return Date.now() + this.#clockOffsetMillis;
  }

  get wards() {
    return [...new Set([...this.beds.values()].map((bed) => bed.ward))].filter(Boolean).sort(naturalOrder);
  }

  /**
   * Streams the signal and numbers of these stays, and of no others.
   *
   * @param {{tiles?: string[], patient?: string}} screen
   */
  show({ tiles = [], patient }) {
    const stays = patient ? [patient] : tiles;
    this.#watches = new Map(stays.map((stay) => [stay, this.watch(stay)]));
    const query = new URLSearchParams(patient ? { patient } : tiles.toSorted().map((stay) => ["tile", stay]));
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => this.#connection.ask(query.toString()), SETTLE_MILLIS);
  }

  /** @param {string} stay one that is shown */
  watch(stay) {
    return this.#watches.get(stay) ?? new Watch(() => this.whyStale !== null);
  }

  /** @param {{now: string, stale: string | null}} status */
  #onStatus(status) {
    this.#stationTrouble = status.stale;
    this.#clockOffsetMillis = Date.parse(status.now) - Date.now();
    // A browser slows the timers of a hidden tab, but not its streams.
    if (document.hidden) {
      this.#tick();
    }
  }

  #tick() {
    this.#connection.keepOpen();
    this.dispatchEvent(new Event("tick"));
  }

  /**
   * @template Entry
   * @param {Map<string, Entry>} entries
   * @param {Changes<Entry>} changes
   * @param {(entry: Entry) => string} keyOf
   */
  #mirror(entries, changes, keyOf) {
    if (changes.reset) {
      entries.clear();
    }
    for (const entry of changes.changed) {
      entries.set(keyOf(entry), entry);
    }
    for (const key of changes.removed) {
      entries.delete(key);
    }
    this.dispatchEvent(new Event("board"));
  }
}

/** @import * as T from "../api/types.js" */
/** @import { Hospital } from "../live/hospital.js" */
import { arrange, el } from "../base/dom.js";
import { everyFrame } from "../signal/sweep.js";
import { Tile } from "./tile.js";

/** @typedef {{bed: T.Bed, alarms: T.Alarm[]} | {vacancy: HTMLElement}} Place */

/** In pixels, with the gap between tiles. */
const SMALLEST = { width: 190, height: 108 };
const SCROLLING = { width: 270, height: 124 };
const TALLEST = 200;
const BEST_SHAPE = 2.2;

/** One stream carries no more. */
const MOST_TILES = 200;

/** The tiles, all at once if they fit. Otherwise it scrolls, and only those in sight exist and are streamed. */
export class Grid {
  #tiles = el("div", "tiles");
  element = el("div", { class: "ward-grid", scroll: () => this.#layOut() }, this.#tiles);
  #hospital;
  /** @type {Place[]} */
  #places = [];
  /** @type {Map<string, Tile>} */
  #inSight = new Map();

  /**
   * @param {Hospital} hospital
   * @param {AbortSignal} signal
   */
  constructor(hospital, signal) {
    this.#hospital = hospital;
    const each = (/** @type {"draw" | "tick" | "close"} */ action) => () => {
      for (const tile of this.#inSight.values()) {
        tile[action]();
      }
    };
    const resizes = new ResizeObserver(() => this.#layOut());
    resizes.observe(this.element);
    everyFrame(each("draw"), signal);
    hospital.addEventListener("tick", each("tick"), { signal });
    signal.addEventListener("abort", each("close"));
    signal.addEventListener("abort", () => resizes.disconnect());
  }

  /** @param {Place[]} places */
  show(places) {
    this.#places = places;
    this.#layOut();
  }

  #layOut() {
    const { clientWidth, clientHeight, scrollTop } = this.element;
    const { columns, rowHeight } = shape(this.#places.length, clientWidth, clientHeight);
    const rows = Math.ceil(this.#places.length / columns);
    const rowsInSight = clientHeight > 0 ? Math.ceil(clientHeight / rowHeight) + 1 : 0;
    const firstRow = Math.max(0, Math.min(Math.floor(scrollTop / rowHeight), rows - rowsInSight + 1));
    Object.assign(this.#tiles.style, {
      gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`,
      gridAutoRows: `${rowHeight}px`,
      height: `${rows * rowHeight}px`,
      paddingTop: `${firstRow * rowHeight}px`,
    });
    this.#fill(this.#places.slice(firstRow * columns, (firstRow + rowsInSight) * columns).slice(0, MOST_TILES));
  }

  /** @param {Place[]} places */
  #fill(places) {
    const occupied = places.filter((place) => "bed" in place);
    this.#hospital.show({ tiles: occupied.map(({ bed }) => bed.stay) });
    const before = this.#inSight;
    this.#inSight = new Map();
    for (const { bed, alarms } of occupied) {
      const tile = before.get(bed.stay) ?? new Tile(this.#hospital.watch(bed.stay));
      tile.show(bed, alarms);
      this.#inSight.set(bed.stay, tile);
      before.delete(bed.stay);
    }
    for (const tile of before.values()) {
      tile.close();
    }
    arrange(
      this.#tiles,
      places.flatMap((place) => ("bed" in place ? (this.#inSight.get(place.bed.stay)?.element ?? []) : place.vacancy)),
    );
  }
}

/**
 * The columns that make the largest well-shaped tiles with none out of sight, if any do.
 *
 * @param {number} count
 * @param {number} width
 * @param {number} height
 */
function shape(count, width, height) {
  const size = (/** @type {{columns: number, rowHeight: number}} */ { columns, rowHeight }) =>
    Math.min(width / columns, rowHeight * BEST_SHAPE);
  const fitting = Array.from({ length: Math.floor(width / SMALLEST.width) }, (_, index) => index + 1)
    .map((columns) => ({ columns, rowHeight: Math.min(TALLEST, Math.floor(height / Math.ceil(count / columns))) }))
    .filter(({ rowHeight }) => rowHeight >= SMALLEST.height)
    .sort((one, other) => size(other) - size(one));
  return fitting[0] ?? { columns: Math.max(1, Math.floor(width / SCROLLING.width)), rowHeight: SCROLLING.height };
}

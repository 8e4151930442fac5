/** @import { Desk } from "../shell/desk.js" */
/** @import { Place } from "./grid.js" */
import { byUrgency } from "../alarms/urgency.js";
import { el, isShortcut, setText } from "../base/dom.js";
import { dotted, naturalOrder } from "../base/format.js";
import { icon } from "../base/icons.js";
import { editWardLimits } from "../limits/editor.js";
import { Grid } from "./grid.js";

/**
 * A tile for each bed, the alarming ones first.
 *
 * @param {Desk} desk
 * @param {AbortSignal} signal
 */
export function wardView(desk, signal) {
  const grid = new Grid(desk.hospital, signal);
  const title = el("h1");
  const tally = el("span", "quiet");
  const empty = el("p", "empty");
  const search = el("input", {
    type: "search",
    placeholder: "Find a bed or patient",
    "aria-label": "Find a bed or patient",
  });

  const update = () => {
    const all = placesOf(desk);
    const terms = folded(search.value).split(/\s+/);
    const found = search.value
      ? all.filter(({ bed }) => terms.every((term) => folded(`${bed.bed} ${bed.name ?? ""}`).includes(term)))
      : all;
    const alarming = all.filter(({ alarms }) => alarms.length > 0).length;
    const beds = `${found.length < all.length ? `${found.length} of ` : ""}${all.length} ${all.length === 1 ? "bed" : "beds"}`;
    setText(title, desk.ward || "All wards");
    setText(tally, desk.hospital.isKnown ? dotted(beds, alarming > 0 && `${alarming} alarming`) : "");
    setText(
      empty,
      all.length > 0
        ? "No bed or patient matches."
        : "No bed is being monitored. One appears here with its first signal.",
    );
    empty.hidden = found.length > 0 || !desk.hospital.isKnown;
    grid.show(found);
  };
  const focusSearch = (/** @type {KeyboardEvent} */ event) => {
    if (event.key === "/" && isShortcut(event)) {
      event.preventDefault();
      search.focus();
    }
  };
  desk.follow(update, signal);
  search.addEventListener("input", update);
  addEventListener("keydown", focusSearch, { signal });

  const limits =
    desk.mayAdminister && el("button", { click: () => editWardLimits(desk.ward) }, icon("sliders"), "Limits");
  return { element: el("div", "ward", el("header", "view-head", title, tally, search, limits), empty, grid.element) };
}

/**
 * @param {Desk} desk
 * @returns {Place[]}
 */
function placesOf(desk) {
  /** @type {Map<string, Place>} */
  const places = new Map();
  for (const bed of desk.hospital.beds.values()) {
    if (desk.covers(bed)) {
      places.set(bed.stay, { bed, alarms: [] });
    }
  }
  for (const alarm of desk.alarms) {
    places.get(alarm.stay)?.alarms.push(alarm);
  }
  return [...places.values()].sort(
    (one, other) =>
      (one.alarms[0] && other.alarms[0]
        ? byUrgency(one.alarms[0], other.alarms[0])
        : other.alarms.length - one.alarms.length) || naturalOrder(one.bed.bed, other.bed.bed),
  );
}

/**
 * Without case or accents, as a name is seldom typed with them.
 *
 * @param {string} text
 */
function folded(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** @import { Desk } from "../shell/desk.js" */
/** @import { KnownBed, Place } from "./places.js" */
import { el, fill, isShortcut, setText } from "../base/dom.js";
import { dotted, folded } from "../base/format.js";
import { icon } from "../base/icons.js";
import { grouped } from "../base/lists.js";
import { ask, choice } from "../base/widgets.js";
import { askToAdmit } from "../census/forms.js";
import { editWardLimits } from "../limits/editor.js";
import { keep, recall } from "../shell/stored.js";
import { Grid } from "./grid.js";
import { bedKey, placesOf, withSeen } from "./places.js";

/**
 * A tile for each bed, always in the same place.
 *
 * @param {Desk} desk
 * @param {AbortSignal} signal
 */
export function wardView(desk, signal) {
  const grid = new Grid(desk.hospital, signal);
  const title = el("h1");
  const tally = el("span", "quiet");
  const empty = el("p", "empty");
  const whose = el("div", "tools");
  const search = el("input", {
    type: "search",
    placeholder: "Find a bed or patient",
    "aria-label": "Find a bed or patient",
  });
  /** @type {KnownBed[]} */
  let known = recall("known-beds", []);
  let keptStamp = "";
  /** @type {Map<string, HTMLElement>} Kept, so that an update does not take a button from under the pointer. */
  const vacancies = new Map();
  const wardPlaces = () => placesOf(known, [...desk.hospital.beds.values()]).filter((place) => desk.covers(place));

  const vacancyOf = (/** @type {Place} */ place) => {
    const forget = () => {
      known = known.filter(({ bed }) => bed !== place.bed);
      update();
    };
    const vacancy = vacancies.get(place.bed) ?? vacantTile(desk, place, forget);
    vacancies.set(place.bed, vacancy);
    return { vacancy };
  };
  const update = () => {
    const { hospital } = desk;
    known = withSeen(known, [...hospital.beds.values()], hospital.nowMillis);
    const stamp = `${known.length} ${Math.floor(hospital.nowMillis / 60_000)}`;
    if (stamp !== keptStamp) {
      keptStamp = stamp;
      keep("known-beds", known);
    }
    const mineOnly = desk.showsMineOnly;
    // Until the beds have come, none can be called empty.
    const all = hospital.isKnown ? wardPlaces().filter((place) => !mineOnly || desk.isMine(place)) : [];
    const terms = folded(search.value).split(/\s+/);
    const found = all.filter(({ bed, occupant }) =>
      terms.every((term) => folded(`${bed} ${occupant?.name ?? ""}`).includes(term)),
    );
    const alarms = grouped(desk.alarms, ({ stay }) => stay);
    const alarming = all.filter(({ occupant }) => occupant && alarms.has(occupant.stay)).length;
    const beds = `${found.length < all.length ? `${found.length} of ` : ""}${all.length} ${all.length === 1 ? "bed" : "beds"}`;
    setText(title, desk.ward || "All wards");
    setText(tally, hospital.isKnown ? dotted(beds, alarming > 0 && `${alarming} alarming`) : "");
    setText(
      empty,
      all.length > 0
        ? "No bed or patient matches."
        : "No bed is being monitored. One appears here with its first signal.",
    );
    empty.hidden = found.length > 0 || !hospital.isKnown;
    if (whose.dataset.mine !== String(mineOnly)) {
      whose.dataset.mine = String(mineOnly);
      fill(whose, ...bedChoice(desk, wardPlaces));
    }
    grid.show(
      found.map((place) =>
        place.occupant ? { bed: place.occupant, alarms: alarms.get(place.occupant.stay) ?? [] } : vacancyOf(place),
      ),
    );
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

  const admit =
    desk.mayRespond && el("button", { class: "wide-only", click: () => askToAdmit(desk) }, icon("plus"), "Admit");
  const limits =
    desk.mayAdminister && el("button", { click: () => editWardLimits(desk.ward) }, icon("sliders"), "Limits");
  return {
    element: el(
      "div",
      "ward",
      el("header", "view-head", title, tally, whose, search, admit, limits),
      empty,
      grid.element,
    ),
  };
}

/**
 * @param {Desk} desk
 * @param {Place} place
 * @param {() => void} forget
 */
function vacantTile(desk, place, forget) {
  return el(
    "div",
    "vacancy",
    el("b", {}, place.bed),
    el(
      "button",
      { class: "plain", click: forget, title: "Remove from this screen", "aria-label": `Remove ${place.bed}` },
      icon("cross"),
    ),
    el("span", "quiet", "Not monitored"),
    desk.mayRespond && el("button", { click: () => askToAdmit(desk, place) }, "Admit"),
  );
}

/**
 * @param {Desk} desk
 * @param {() => Place[]} wardPlaces
 */
function bedChoice(desk, wardPlaces) {
  const pick = () => {
    const boxes = wardPlaces().map((place) => ({
      place,
      box: el("input", { type: "checkbox", checked: desk.isMine(place) }),
    }));
    const elsewhere = desk.myBeds.filter((key) => !boxes.some(({ place }) => bedKey(place.bed) === key));
    const picked = () => boxes.filter(({ box }) => box.checked).map(({ place }) => place.bed);
    ask(
      { title: "My beds", verb: "Save", act: async () => desk.chooseBeds(true, [...elsewhere, ...picked()]) },
      el("p", "quiet", "High alarms of the ward's other beds still show and sound here."),
      el(
        "div",
        "bed-picks",
        ...boxes.map(({ place, box }) =>
          el("label", {}, box, el("b", {}, place.bed), el("span", "quiet", place.occupant?.name)),
        ),
      ),
    );
  };
  if (!desk.showsMineOnly) {
    const hasSome = () => wardPlaces().some((place) => place.occupant && desk.isMine(place));
    return [el("button", { click: () => (hasSome() ? desk.chooseBeds(true) : pick()) }, "My beds")];
  }
  const scope = choice(
    "Beds shown",
    [
      ["mine", "My beds"],
      ["all", "All beds"],
    ],
    /** @type {string} */ ("mine"),
    (chosen) => desk.chooseBeds(chosen === "mine"),
  );
  return [scope, el("button", { click: pick }, "Pick")];
}

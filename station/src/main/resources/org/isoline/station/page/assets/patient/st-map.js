/** @import * as T from "../api/types.js" */
/** @import { Hospital } from "../live/hospital.js" */
/** @import { Watch } from "../live/watch.js" */
import { el, fill, svg } from "../base/dom.js";
import { millivolts } from "../base/format.js";
import { panel } from "../base/widgets.js";

/** @typedef {[lead: string, degrees: number, sign?: number]} Axis clockwise from the patient's left */

/** @type {Axis[]} In anatomical order, in which aVR is turned round. */
const LIMB = [
  ["aVL", -30],
  ["I", 0],
  ["aVR", 30, -1],
  ["II", 60],
  ["aVF", 90],
  ["III", 120],
];

/** @type {Axis[]} Seen from above, with the front at the bottom. */
const CHEST = [
  ["V6", 0],
  ["V5", 25],
  ["V4", 50],
  ["V3", 75],
  ["V2", 100],
  ["V1", 125],
];

const RADIUS = 70;

/** The outer ring is the least of these that holds every lead. */
const RANGES_MICROVOLTS = [200, 400, 800, 2000, 5000];

/**
 * Each lead's ST change along its axis, so that the shape points at the wall in trouble.
 *
 * @param {Hospital} hospital
 * @param {Watch} watch
 * @param {AbortSignal} signal
 */
export function stMaps(hospital, watch, signal) {
  const maps = el("div", "maps");
  const scale = el("span", "quiet");
  let shown = "";
  const update = () => {
    const leads = watch.measures?.leads ?? [];
    if (shown !== JSON.stringify(leads)) {
      shown = JSON.stringify(leads);
      const largest = Math.abs(watch.worstSt?.stChangeMicrovolts ?? 0);
      const range = RANGES_MICROVOLTS.find((microvolts) => microvolts >= largest) ?? largest;
      fill(scale, `outer ring ${(range / 1000).toFixed(1)} mV`);
      fill(maps, drawMap("Limb leads", LIMB, leads, range), drawMap("Chest leads", CHEST, leads, range));
    }
  };
  hospital.addEventListener("tick", update, { signal });
  update();
  return panel("st-maps", "ST change", scale, maps);
}

/**
 * @param {string} title
 * @param {Axis[]} axes
 * @param {T.LeadTrend[]} leads
 * @param {number} rangeMicrovolts
 */
function drawMap(title, axes, leads, rangeMicrovolts) {
  const map = svg(
    "svg",
    { viewBox: "-100 -80 220 190", role: "img", "aria-label": `ST change in the ${title.toLowerCase()}` },
    svg("circle", { class: "ring", r: RADIUS }),
    svg("circle", { class: "ring", r: RADIUS / 2 }),
  );
  const points = axes.flatMap(([lead, degrees, sign = 1]) => {
    const along = (/** @type {number} */ radius) => ({
      x: radius * Math.cos((degrees * Math.PI) / 180),
      y: radius * Math.sin((degrees * Math.PI) / 180),
    });
    const measured = leads.find((trend) => trend.lead === lead)?.stChangeMicrovolts ?? null;
    const change = measured === null ? null : sign * measured;
    const [end, label] = [along(RADIUS), along(RADIUS + 22)];
    map.append(
      svg("path", { class: "ring", d: `M${-end.x} ${-end.y}L${end.x} ${end.y}` }),
      svg("text", { class: "lead", x: label.x, y: label.y - 2 }, sign < 0 ? `−${lead}` : lead),
      svg("text", { x: label.x, y: label.y + 10 }, millivolts(change)),
    );
    return change === null ? [] : [along((RADIUS * change) / rangeMicrovolts)];
  });
  map.append(
    svg("path", { class: "shape", d: `M0 0${points.map(({ x, y }) => `L${x} ${y}`).join("")}Z` }),
    ...points.map(({ x, y }) => svg("circle", { class: "point", cx: x, cy: y, r: 2 })),
  );
  return el("figure", {}, el("figcaption", {}, title), map);
}

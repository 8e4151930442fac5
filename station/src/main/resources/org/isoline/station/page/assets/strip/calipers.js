/** @import * as T from "../api/types.js" */
/** @import { Point } from "./measure.js" */
import { el, fill, svg } from "../base/dom.js";
import { millivolts, whole } from "../base/format.js";
import { MM_PER_SECOND } from "../signal/leads.js";
import { MARGIN_MM } from "../signal/strip.js";
import { measure, rrBefore } from "./measure.js";

const GRIP_PIXELS = 14;

/** 4 ms, and 0.01 mV at the usual gain. */
const NUDGE_MM = 0.1;

/** @type {Record<string, [number, number]>} */
const NUDGES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * Drag across the paper to measure; drag an end, or use the arrow keys, to adjust. A finger scrolls unless the paper is
 * inside an element of the class "measuring". Returns the readout.
 *
 * @param {SVGSVGElement} paper
 * @param {T.Strip} strip
 * @param {number} gain in mm/mV
 */
export function calipers(paper, strip, gain) {
  const readout = el(
    "div",
    { class: "readout", role: "status" },
    el("span", "quiet", "Calipers: drag across the strip to measure."),
  );
  const legs = svg("path", { class: "calipers" });
  const beatsMillis = strip.beats.map(({ atMicros }) => (atMicros - strip.fromMicros) / 1000);
  /** @type {Point[]} */
  let ends = [];
  let held = 1;
  /** @type {number | null} */
  let ownRr = null;

  const draw = () => {
    const [from, to] = ends;
    const [left, right] = [from.x, to.x]
      .map((x) => ((x - MARGIN_MM) / MM_PER_SECOND) * 1000)
      .sort((one, other) => one - other);
    const rr = ownRr ?? rrBefore(beatsMillis, left, right);
    const found = measure(from, to, gain, rr);
    const bottom = paper.viewBox.baseVal.height;
    legs.setAttribute(
      "d",
      `M${from.x} 0V${bottom}M${to.x} 0V${bottom}M${from.x - 2} ${from.y}H${to.x}M${to.x - 2} ${to.y}h4`,
    );
    const useAsRr = () => {
      ownRr = found.millis;
      draw();
    };
    fill(
      readout,
      reading("Interval", `${whole(found.millis)} ms`),
      reading("Rate", `${whole(found.perMinute)} /min`),
      reading("Amplitude", `${millivolts(found.microvolts)} mV`),
      reading("QTc Fridericia", `${whole(found.fridericiaMillis)} ms`),
      reading("QTc Bazett", `${whole(found.bazettMillis)} ms`),
      reading(ownRr === null ? "R–R before" : "R–R measured", `${whole(rr)} ms`),
      el("button", { click: useAsRr }, "Use as R–R"),
    );
  };
  const pointOf = (/** @type {PointerEvent} */ { clientX, clientY }) => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(paper.getScreenCTM()?.inverse());
    return { x, y };
  };
  paper.addEventListener("pointerdown", (event) => {
    if (event.button === 0 && (event.pointerType !== "touch" || paper.closest(".measuring"))) {
      const point = pointOf(event);
      const gripMm = GRIP_PIXELS / (paper.getScreenCTM()?.a ?? 1);
      held = ends.findLastIndex(({ x, y }) => Math.hypot(x - point.x, (y - point.y) / 3) < gripMm);
      if (held < 0) {
        [ends, held] = [[point, point], 1];
      }
      paper.setPointerCapture(event.pointerId);
      draw();
    }
  });
  paper.addEventListener("pointermove", (event) => {
    if (
      paper.hasPointerCapture(event.pointerId) &&
      ends.length > 0 &&
      (event.pointerType !== "touch" || paper.closest(".measuring"))
    ) {
      ends[held] = pointOf(event);
      draw();
    }
  });
  paper.addEventListener("keydown", (event) => {
    const nudge = NUDGES[event.key];
    if (nudge && ends.length > 0) {
      event.preventDefault();
      ends[held] = { x: ends[held].x + nudge[0] * NUDGE_MM, y: ends[held].y + nudge[1] * NUDGE_MM };
      draw();
    }
  });
  paper.setAttribute("tabindex", "0");
  paper.append(legs);
  return readout;
}

/**
 * @param {string} name
 * @param {string} value
 */
function reading(name, value) {
  return el("p", {}, el("small", {}, name), el("b", {}, value));
}

/** @import * as T from "../api/types.js" */
/** @import { Point } from "./measure.js" */
import { el, fill, svg } from "../base/dom.js";
import { millivolts, whole } from "../base/format.js";
import { MM_PER_SECOND } from "../signal/leads.js";
import { MARGIN_MM } from "../signal/strip.js";
import { measure, nearestLeg, rrBefore } from "./measure.js";

/** @typedef {{move: (event: PointerEvent) => void, lift?: (event: PointerEvent) => void}} Gesture */

const GRIP_PIXELS = { mouse: 14, finger: 24 };

/** A finger that strays no further has tapped. */
const TAP_PIXELS = 6;

const NAME_DROP_MM = 5;

/** 400 ms, about a QT. */
const FIRST_SPAN_MM = 10;

/** 4 ms, and 0.01 mV at the usual gain. */
const NUDGE_MM = 0.1;

/** @type {Record<string, [number, number]>} */
const NUDGES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * With a mouse, drag across the paper to measure; drag an end, or use the arrow keys, to adjust. A finger would hide what
 * it points at, so it gets calipers that are already open, once the paper is inside an element of the class "measuring".
 *
 * @param {SVGSVGElement} paper
 * @param {T.Strip} strip
 * @param {number} gain in mm/mV
 */
export function calipers(paper, strip, gain) {
  const readout = el(
    "div",
    { class: "readout", role: "status" },
    el(
      "span",
      "quiet",
      "Calipers: drag across the strip to measure.",
      el("span", "touch-only", " With a finger, tap Calipers."),
    ),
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
      reading(`Amplitude ${leadAt(paper, from.y)}`, `${millivolts(found.microvolts)} mV`),
      reading(ownRr === null ? "R–R before" : "R–R measured", `${whole(rr)} ms`),
      reading("QTc Fridericia", `${whole(found.fridericiaMillis)} ms`),
      reading("QTc Bazett", `${whole(found.bazettMillis)} ms`),
      el("button", { click: useAsRr }, "Use as R–R"),
      paper.closest(".measuring") && el("small", {}, "Drag a leg. Tap to move both. Drag elsewhere to scroll."),
    );
  };
  const pointOf = (/** @type {{clientX: number, clientY: number}} */ { clientX, clientY }) => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(paper.getScreenCTM()?.inverse());
    return { x, y };
  };
  const pixelsPerMm = () => paper.getScreenCTM()?.a ?? 1;
  const moveEnd = (/** @type {Point} */ { x, y }) => {
    const { width, height } = paper.viewBox.baseVal;
    ends[held] = { x: Math.max(0, Math.min(width, x)), y: Math.max(0, Math.min(height, y)) };
    draw();
  };
  /** Keeps the span, so that it can be walked along the beats. */
  const placeAt = (/** @type {Point} */ point) => {
    const spanMm = (ends.length > 0 && Math.abs(ends[1].x - ends[0].x)) || FIRST_SPAN_MM;
    [ends, held] = [[point, point], 1];
    moveEnd({ x: point.x + spanMm, y: point.y });
  };

  /** @type {(down: PointerEvent) => Gesture} */
  const byMouse = (down) => {
    const point = pointOf(down);
    const gripMm = GRIP_PIXELS.mouse / pixelsPerMm();
    held = ends.findLastIndex(({ x, y }) => Math.hypot(x - point.x, (y - point.y) / 3) < gripMm);
    if (held < 0) {
      [ends, held] = [[point, point], 1];
    }
    draw();
    return { move: (event) => moveEnd(pointOf(event)) };
  };
  /** @type {(down: PointerEvent, sheet: Element) => Gesture} */
  const byFinger = (down, sheet) => {
    const offsetOf = (/** @type {PointerEvent} */ event) => [
      event.clientX - down.clientX,
      event.clientY - down.clientY,
    ];
    const leg = nearestLeg(ends, pointOf(down).x, GRIP_PIXELS.finger / pixelsPerMm());
    const [start, { scrollLeft, scrollTop }] = [ends[leg], sheet];
    held = leg < 0 ? held : leg;
    let isTap = true;
    return {
      move: (event) => {
        const [right, lower] = offsetOf(event);
        isTap &&= Math.hypot(right, lower) < TAP_PIXELS;
        if (leg < 0) {
          sheet.scrollTo(scrollLeft - right, scrollTop - lower);
        } else {
          moveEnd({ x: start.x + right / pixelsPerMm(), y: start.y + lower / pixelsPerMm() });
        }
      },
      lift: (event) => isTap && leg < 0 && placeAt(pointOf(event)),
    };
  };

  /** @type {Gesture | null} */
  let gesture = null;
  paper.addEventListener("pointerdown", (event) => {
    const sheet = paper.closest(".measuring");
    if (event.isPrimary && event.button === 0) {
      gesture = event.pointerType !== "touch" ? byMouse(event) : sheet && byFinger(event, sheet);
      paper.setPointerCapture(event.pointerId);
    }
  });
  // Or Chromium takes a quick drag for a fling, and swallows the next tap to stop it.
  paper.addEventListener("touchstart", (event) => paper.closest(".measuring") && event.preventDefault(), {
    passive: false,
  });
  paper.addEventListener("pointermove", (event) => event.isPrimary && gesture?.move(event));
  paper.addEventListener("pointerup", (event) => event.isPrimary && gesture?.lift?.(event));
  paper.addEventListener("lostpointercapture", () => {
    gesture = null;
  });
  paper.addEventListener("keydown", (event) => {
    const nudge = NUDGES[event.key];
    if (nudge && ends.length > 0) {
      event.preventDefault();
      moveEnd({ x: ends[held].x + nudge[0] * NUDGE_MM, y: ends[held].y + nudge[1] * NUDGE_MM });
    }
  });
  paper.setAttribute("tabindex", "0");
  paper.append(legs);
  const openIn = (/** @type {Element} */ sheet) => {
    const { left, top, width, height } = sheet.getBoundingClientRect();
    placeAt(pointOf({ clientX: left + width / 3, clientY: top + height / 2 }));
  };
  return { readout, openIn };
}

/**
 * Enlarged paper has its leads' names out of sight.
 *
 * @param {SVGSVGElement} paper
 * @param {number} y
 */
function leadAt(paper, y) {
  // A name stands below its baseline, and a complex mostly above.
  const distance = (/** @type {Element} */ name) => Math.abs(Number(name.getAttribute("y")) - NAME_DROP_MM - y);
  return (
    [...paper.querySelectorAll(".lead")].sort((one, other) => distance(one) - distance(other))[0]?.textContent ?? ""
  );
}

/**
 * @param {string} name
 * @param {string} value
 */
function reading(name, value) {
  return el("p", {}, el("small", {}, name), el("b", {}, value));
}

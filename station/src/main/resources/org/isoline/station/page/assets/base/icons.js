import { svg } from "./dom.js";

/** Strokes on a square of 24. */
const PATHS = {
  pulse: "M2 13h4.5l2.5-8 4 15 2.5-9.5h6.5",
  beds: "M4 4h7v7H4zM13 4h7v7h-7zM4 13h7v7H4zM13 13h7v7h-7z",
  bell: "M5 17h14l-2-3v-4a5 5 0 0 0-10 0v4zM10 20h4",
  chart: "M5 20v-8M12 20V4M19 20V9",
  sound: "M4 9v6h4l5 4V5L8 9zM16.5 9a4 4 0 0 1 0 6M19 6a8 8 0 0 1 0 12",
  muted: "M4 9v6h4l5 4V5L8 9zM17 9l5 6M22 9l-5 6",
  check: "M5 13l4 4L19 7",
  cross: "M6 6l12 12M18 6L6 18",
  pause: "M9 5v14M15 5v14",
  retry: "M20 12a8 8 0 1 1-3-6.2M20 4v5h-5",
  back: "M15 5l-7 7 7 7",
  forward: "M9 5l7 7-7 7",
  warning: "M12 3l10 18H2zM12 10v5M12 18v.01",
  print: "M7 8V3h10v5M7 17H4V8h16v9h-3M7 13h10v8H7z",
  sliders: "M4 7h16M4 17h16M9 4v6M15 14v6",
  people: "M12 12a4 4 0 1 0 0-8 4 4 0 0 0 0 8M4 21a8 7 0 0 1 16 0",
  sheet: "M6 3h12v18H6zM9 8h6M9 12h6M9 16h4",
  rows: "M3 6h5l1-2 2 4 1-2h9M3 12h9l1-2 2 4 1-2h5M3 18h3l1-2 2 4 1-2h11",
  plus: "M12 5v14M5 12h14",
  download: "M12 4v11M7 11l5 5 5-5M5 20h14",
  calipers: "M5 4v16M19 4v16M5 12h14",
  leave: "M10 4H5v16h5M10 12h11M17 8l4 4-4 4",
};

/** @param {keyof typeof PATHS} name */
export function icon(name) {
  return svg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: PATHS[name] }));
}

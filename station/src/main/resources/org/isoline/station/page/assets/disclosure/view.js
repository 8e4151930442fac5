/** @import * as T from "../api/types.js" */
/** @import { Desk } from "../shell/desk.js" */
/** @import { Route } from "../shell/routes.js" */
import { titleOf } from "../alarms/catalogue.js";
import { KEPT_HOURS } from "../alarms/past.js";
import * as api from "../api/client.js";
import { el, fill, svg } from "../base/dom.js";
import { clock, dayAndClock, hourAndMinute } from "../base/format.js";
import { icon } from "../base/icons.js";
import { choice, dropdown, loader } from "../base/widgets.js";
import { IdentityBar } from "../patient/identity.js";
import { printButton } from "../report/sheet.js";
import { links } from "../shell/routes.js";
import { inStandardOrder } from "../signal/leads.js";
import { downloads } from "../strip/controls.js";
import { StripPanel } from "../strip/panel.js";
import { ROW_MILLIS, rowsOf } from "./rows.js";

/** What a row spans at the middle size. */
const ROW_MICROVOLTS = 2400;

/**
 * All of a stay's stored signal, a minute to a row. A click opens the strip of that moment below it.
 *
 * @param {Desk} desk
 * @param {AbortSignal} _signal
 * @param {Route} route
 */
export function disclosureView(desk, _signal, { stay = "" }) {
  const bar = new IdentityBar(links.stay(stay), printButton());
  const lookingUp = bar.lookUp(stay).catch(() => null);
  const strip = new StripPanel(stay, () => strip.show({}));
  const [paging, rows] = [el("div", "tools"), el("div")];
  const load = loader(rows);
  /** @type {{fromMillis?: number, minutes: number, lead: string, size: number}} */
  const wanted = { minutes: 15, lead: "", size: 1 };
  const change = (/** @type {Partial<typeof wanted>} */ changes) => {
    Object.assign(wanted, changes);
    load(async () => {
      const receivedNear = (await lookingUp)?.endedAt ?? new Date(desk.hospital.nowMillis).toISOString();
      const [page, { alarms }] = await Promise.all([
        api.disclosure(stay, { ...wanted, receivedNear }),
        api.events(stay, KEPT_HOURS),
      ]);
      const span = { fromMillis: page.fromMicros / 1000, toMillis: page.toMicros / 1000, receivedNear };
      fill(paging, ...pagingOf(stay, page, change), ...downloads(stay, span));
      return drawPage(page, alarms, wanted.size, (atMillis, alarm) =>
        strip.show(alarm ?? { moment: { atMillis, receivedNear } }),
      );
    });
  };
  const lengths = choice(
    "Minutes a page",
    [15, 30, 60].map((count) => [count, `${count} min`]),
    wanted.minutes,
    (minutes) => change({ minutes }),
  );
  const sizes = choice(
    "Gain",
    [
      [0.5, "×½"],
      [1, "×1"],
      [2, "×2"],
    ],
    wanted.size,
    (size) => change({ size }),
  );
  const navigate = (/** @type {Route} */ { id }) =>
    change({ fromMillis: id === undefined ? undefined : Math.floor(Number(id) / ROW_MILLIS) * ROW_MILLIS });
  const tools = el("div", "toolbar", paging, el("div", "tools", sizes, lengths));
  return { element: el("div", "page disclosure", bar.element, tools, rows, strip.element), navigate };
}

/**
 * Earlier and later step over a gap to the next stored signal.
 *
 * @param {string} stay
 * @param {T.Disclosure} page
 * @param {(changes: {lead?: string, fromMillis?: number}) => void} change
 */
function pagingOf(stay, { fromMicros, toMicros, earlierMicros, laterMicros, lead, leads }, change) {
  const go = (/** @type {number | undefined} */ millis) => {
    const href = links.disclosure(stay, millis);
    return href === location.hash ? change({ fromMillis: millis }) : location.assign(href);
  };
  const before = Math.ceil((earlierMicros ?? 0) / 1000 / ROW_MILLIS) * ROW_MILLIS - (toMicros - fromMicros) / 1000;
  const local = new Date(fromMicros / 1000 - new Date(fromMicros / 1000).getTimezoneOffset() * 60_000);
  const time = el("input", {
    type: "datetime-local",
    required: true,
    value: local.toISOString().slice(0, 16),
    "aria-label": "Go to a time",
  });
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    go(Date.parse(time.value));
  };
  const leadChoice = dropdown(
    inStandardOrder(leads).map((name) => [name, `Lead ${name}`]),
    lead ?? "",
  );
  leadChoice.ariaLabel = "Lead";
  leadChoice.addEventListener("change", () => change({ lead: leadChoice.value }));
  return [
    el("button", { disabled: earlierMicros === null, click: () => go(before) }, icon("back"), "Earlier"),
    el(
      "button",
      { disabled: laterMicros === null, click: () => go((laterMicros ?? 0) / 1000) },
      "Later",
      icon("forward"),
    ),
    el("button", { click: () => go(undefined) }, "Newest"),
    el("form", { class: "tools", submit }, time, el("button", {}, "Go")),
    leads.length > 0 && leadChoice,
  ];
}

/**
 * @param {T.Disclosure} page
 * @param {T.PastAlarm[]} alarms
 * @param {number} size
 * @param {(atMillis: number, alarm?: T.Alarm) => void} open
 */
function drawPage(page, alarms, size, open) {
  const span = ROW_MICROVOLTS / size;
  const all = rowsOf(page, alarms);
  // Nothing is missing before the stored signal begins.
  const first =
    page.earlierMicros === null
      ? Math.max(
          0,
          all.findIndex(({ path }) => path),
        )
      : 0;
  const rows = all.slice(first).map(({ fromMillis, steps, path, marks }) => {
    const trace = svg(
      "svg",
      { viewBox: `0 ${-0.65 * span} ${steps} ${span}`, preserveAspectRatio: "none" },
      svg("path", { d: path }),
    );
    trace.addEventListener("click", ({ clientX }) => {
      const { left, width } = trace.getBoundingClientRect();
      open(fromMillis + ((clientX - left) / width) * ROW_MILLIS);
    });
    const bands = marks.map(({ alarm, from, to, begins }, lane) => {
      const name = begins && el("button", { click: () => open(0, alarm) }, titleOf(alarm));
      const band = el("span", { class: from > 0.7 ? "mark late" : "mark", "data-priority": alarm.priority }, name);
      Object.assign(band.style, { left: `${100 * from}%`, width: `${100 * (to - from)}%` });
      band.style.setProperty("--lane", String(lane % 3));
      return band;
    });
    return el("li", path ? "" : "blank", el("time", {}, hourAndMinute(fromMillis)), el("div", {}, trace, ...bands));
  });
  const heading = `${dayAndClock(all[first].fromMillis)} to ${clock(page.toMicros / 1000)}`;
  const scale = page.lead
    ? `Lead ${page.lead} · a row is 60 s by ${span / 1000} mV`
    : "No signal is kept for this time";
  return el("section", "sheet", el("header", {}, el("b", {}, heading), el("span", {}, scale)), el("ol", {}, ...rows));
}

/** @import * as T from "../api/types.js" */
/** @import { Desk } from "../shell/desk.js" */
/** @import { Route } from "../shell/routes.js" */
import { titleOf } from "../alarms/catalogue.js";
import { marksOf } from "../alarms/urgency.js";
import { gist } from "../alarms/wording.js";
import * as api from "../api/client.js";
import { el } from "../base/dom.js";
import { dayAndClock, dotted, naturalOrder, shiftTime } from "../base/format.js";
import { choice, loader, table } from "../base/widgets.js";
import { describeLimits } from "../limits/layout.js";
import { IdentityBar, nameThePages, particulars } from "../patient/identity.js";
import { printedTrend } from "../report/episode.js";
import { printButton, sheet, subjectOf } from "../report/sheet.js";
import { links } from "../shell/routes.js";
import { standbyText } from "../ward/readings.js";
import { alarmLines, answerOf, changeText, figuresOf } from "./wording.js";

const NOTE = "Figures count whole hours, and may lag by 5 min.";

/**
 * The desk's beds over a shift, on one sheet.
 *
 * @param {Desk} desk
 * @param {AbortSignal} signal
 */
export function handoverView(desk, signal) {
  const { sheets, spans, update } = overHours(async (hours) => {
    // Beds with no ward are on every desk, and so on its sheet.
    const ward = [...desk.hospital.beds.values()].every((bed) => bed.ward) ? desk.ward : "";
    const [all, { catalogue }] = await Promise.all([api.handover(hours, { ward }), api.limits()]);
    const mineOnly = desk.showsMineOnly;
    const shifts = all
      .filter((shift) => desk.covers(shift) && (!mineOnly || desk.isMine(shift)))
      .sort((one, other) => Number(!one.status) - Number(!other.status) || naturalOrder(one.bed, other.bed));
    const shared = new Map(
      shifts
        .flatMap(({ stay, changes }) => changes.filter((change) => change.stay !== stay))
        .map((change) => [`${change.stay} ${change.issuedAt}`, change]),
    );
    const headings = [
      "Patient",
      "Rhythm, rate",
      "AF",
      "Ectopic beats",
      "Ischemia",
      "Not watched",
      "Alarms, and who answered",
      "Limits and standby",
    ];
    const details = dotted(
      mineOnly && `Beds of ${desk.session.name}`,
      `${shifts.filter(({ status }) => status).length} monitored`,
    );
    if (!signal.aborted) {
      nameThePages(dotted(desk.ward || "All wards", spanText(desk, hours)));
    }
    return sheet(
      desk,
      {
        who: desk.ward || "All wards",
        details,
        title: "hand-over",
        when: spanText(desk, hours),
        landscape: true,
        note: NOTE,
      },
      changeList([...shared.values()], catalogue),
      shifts.length > 0
        ? el(
            "div",
            "ward-shift",
            table(
              headings,
              shifts.map((shift) => wardRow(shift, catalogue)),
            ),
          )
        : el("p", "empty", "No patient was monitored in this time."),
    );
  });
  desk.addEventListener("ward", update, { signal });
  if (!desk.hospital.isKnown) {
    desk.hospital.addEventListener("board", update, { signal, once: true });
  }
  return {
    element: el(
      "div",
      "page printed",
      el("header", "view-head", el("h1", {}, "Hand-over"), el("span"), spans, printButton()),
      sheets,
    ),
  };
}

/**
 * One patient over a shift.
 *
 * @param {Desk} desk
 * @param {AbortSignal} signal
 * @param {Route} route
 */
export function shiftView(desk, signal, { stay = "" }) {
  const { sheets, spans } = overHours(async (hours) => {
    const [[shift], { catalogue }, trend, events, patient] = await Promise.all([
      api.handover(hours, { stay }),
      api.limits(),
      api.trend(stay, hours),
      api.events(stay, hours),
      Promise.resolve().then(() => bar.lookUp(stay)),
    ]);
    const head = {
      ...subjectOf(shift ?? patient, patient),
      title: "shift sheet",
      when: spanText(desk, hours),
      note: NOTE,
    };
    if (!shift) {
      return sheet(desk, head, el("p", "empty", "This patient was not monitored in this time."));
    }
    return sheet(
      desk,
      head,
      figureList(shift.totals),
      el("h3", {}, "Heart rate"),
      printedTrend(trend, "heartRate", events, signal),
      el("h3", {}, "ST change in mV", el("span", {}, "Episodes are shaded")),
      printedTrend(trend, "stChangeMicrovolts", events, signal),
      el("h3", {}, "Alarms"),
      alarmTable(shift.alarms, desk.hospital.nowMillis),
      el("h3", {}, "Limits and standby"),
      standing(shift, catalogue),
      shift.changes.length > 0 ? changeList(shift.changes, catalogue) : el("p", "quiet", "No change in this time."),
      el("h3", {}, "By the hour"),
      hourTable(shift.hours),
    );
  });
  const bar = new IdentityBar(links.stay(stay), el("div", "tools", spans, printButton()));
  return { element: el("div", "page printed", bar.element, sheets) };
}

/** @param {(hours: number) => Promise<Node>} compose */
function overHours(compose) {
  let hours = 12;
  const sheets = el("div", "sheets");
  const load = loader(sheets);
  const update = () => load(() => compose(hours));
  const spans = choice(
    "Shift",
    [8, 12, 24, 72].map((count) => [count, `${count} h`]),
    hours,
    (chosen) => {
      hours = chosen;
      update();
    },
  );
  update();
  return { sheets, spans, update };
}

/**
 * @param {Desk} desk
 * @param {number} hours
 */
function spanText({ hospital }, hours) {
  return `${hours} h to ${dayAndClock(hospital.nowMillis)}`;
}

/**
 * @param {T.Shift} shift
 * @param {T.Limit[]} catalogue
 */
function wardRow(shift, catalogue) {
  const { stay, bed, patient, status, totals, alarms, changes } = shift;
  const figures = figuresOf(totals);
  const left = !status && `Left${patient?.endedAt ? ` ${shiftTime(patient.endedAt)}` : ""}`;
  const alarmItems = alarmLines(alarms).map(({ title, priority, last, answers, isOpen }) =>
    el(
      "li",
      {},
      el("b", { "data-priority": priority }, `${marksOf(priority)} ${title}`),
      ` ${last}`,
      isOpen && el("b", {}, " open"),
      ` · ${answers}`,
    ),
  );
  return [
    el(
      "a",
      { href: links.shift(stay) },
      el("b", {}, dotted(bed, patient?.name)),
      el("p", "quiet", dotted(left, particulars(patient))),
    ),
    dotted(figures.rhythm, Boolean(totals?.watchedSeconds) && `${figures.rate}\u00a0/min`),
    figures.af,
    dotted(`V\u00a0${figures.ventricular}`, `S\u00a0${figures.supraventricular}`),
    figures.ischemia,
    figures.unwatched,
    alarmItems.length > 0 ? el("ul", {}, ...alarmItems) : "None",
    el(
      "div",
      {},
      standing(shift, catalogue),
      changeList(
        changes.filter((change) => change.stay === stay),
        catalogue,
      ),
    ),
  ];
}

/**
 * What the next shift inherits.
 *
 * @param {T.Shift} shift
 * @param {T.Limit[]} catalogue
 */
function standing({ stay, status, changes }, catalogue) {
  // Limits that were set in this shift are in its list of changes.
  const isListed = changes.some((change) => change.kind === "SET_LIMITS" && change.stay === stay);
  const own = describeLimits(status?.patientLimits ?? {}, catalogue).join(", ");
  return el("b", {}, dotted(status?.standby && standbyText(status), !isListed && own && `Own limits: ${own}`));
}

/**
 * @param {T.Change[]} changes
 * @param {T.Limit[]} catalogue
 */
function changeList(changes, catalogue) {
  return el(
    "ul",
    {},
    ...changes.map((change) =>
      el("li", {}, `${shiftTime(change.issuedAt)} ${changeText(change, catalogue)} · ${change.issuedBy}`),
    ),
  );
}

/** @param {T.Totals | null} totals */
function figureList(totals) {
  const figures = figuresOf(totals);
  const named = {
    Rhythm: figures.rhythm,
    "Rate /min": figures.rate,
    AF: figures.af,
    "Ventricular beats": figures.ventricular,
    Supraventricular: figures.supraventricular,
    Ischemia: figures.ischemia,
    Watched: figures.watched,
    "Not watched": figures.unwatched,
  };
  return el(
    "dl",
    "facts figures",
    ...Object.entries(named).map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value))),
  );
}

/**
 * @param {T.AnsweredAlarm[]} alarms
 * @param {number} nowMillis
 */
function alarmTable(alarms, nowMillis) {
  const rows = alarms.map((alarm) => [
    shiftTime(alarm.onset),
    el(
      "a",
      { href: links.alarm(alarm) },
      el("b", { "data-priority": alarm.priority }, `${marksOf(alarm.priority)} ${titleOf(alarm)}`),
    ),
    gist(alarm, nowMillis),
    dotted(answerOf(alarm), alarm.answeredAt && shiftTime(alarm.answeredAt), alarm.state !== "cleared" && "still open"),
  ]);
  return rows.length > 0 ? table(["Began", "Alarm", "What", "Answered by"], rows) : el("p", "quiet", "None.");
}

/** @param {T.Shift["hours"]} hours */
function hourTable(hours) {
  const rows = hours.map((hour) => {
    const { rhythm, rate, ventricular, supraventricular, ischemia, unwatched } = figuresOf(hour);
    const alarms = Object.values(hour.alarms).reduce((sum, count) => sum + count, 0);
    return [shiftTime(hour.hour), rhythm, rate, ventricular, supraventricular, ischemia, unwatched, String(alarms)];
  });
  return table(["From", "Rhythm", "Rate /min", "V beats", "S beats", "Ischemia", "Not watched", "Alarms"], rows);
}

/** @import * as T from "../api/types.js" */
/** @import { Desk } from "../shell/desk.js" */
/** @import { Route } from "../shell/routes.js" */
import { findAlarm } from "../alarms/past.js";
import { momentOf } from "../alarms/timing.js";
import * as api from "../api/client.js";
import { el } from "../base/dom.js";
import { dayAndClock } from "../base/format.js";
import { loader } from "../base/widgets.js";
import { IdentityBar } from "../patient/identity.js";
import { links } from "../shell/routes.js";
import { complexLegend, drawComplexes } from "../signal/complexes.js";
import { MM_PER_MILLIVOLT, withLimbLeads } from "../signal/leads.js";
import { drawStrip, leadsOf } from "../signal/strip.js";
import { paperGain } from "../strip/panel.js";
import { episodeReport } from "./episode.js";
import { printButton, sheet, subjectOf } from "./sheet.js";

/** @typedef {(subject: {stay: string, patient: T.Patient | null, alarmId?: string, moment?: T.Moment}) => Promise<Node>} Composer */

// These keep a sheet within A4 or Letter on its side, with the paper at true size.
const SECONDS = 10;
const STRIP_HEIGHT_MM = 150;
const TWELVE_LEAD_ROW_MM = 26;

const TWELVE_LEADS = [["I", "aVR", "V1", "V4"], ["II", "aVL", "V2", "V5"], ["III", "aVF", "V3", "V6"], "II"];

/**
 * An alarm's report, or every lead of a moment.
 *
 * @param {Desk} desk
 * @param {AbortSignal} signal
 */
export function reportView(desk, signal) {
  return sheetView(async ({ stay, patient, alarmId = "", moment }) => {
    if (!moment) {
      return episodeReport(desk, { stay, alarmId, patient }, signal);
    }
    const strip = await stripAround(stay, moment);
    const gain = paperGain.mmPerMillivolt;
    const rowMm = 25 * Math.max(1, gain / MM_PER_MILLIVOLT);
    const [leads, perSheet] = [leadsOf(strip), STRIP_HEIGHT_MM / rowMm];
    const when = `${dayAndClock(strip.fromMicros / 1000)} · 25 mm/s · ${gain} mm/mV · unfiltered`;
    const sheets = Array.from({ length: Math.max(1, Math.ceil(leads.length / perSheet)) }, (_, number) =>
      sheet(
        desk,
        { ...subjectOf(patient, patient), title: "strip", when, landscape: true },
        drawStrip(strip, { leads: leads.slice(number * perSheet, (number + 1) * perSheet), marked: [], rowMm, gain }),
      ),
    );
    return el("div", {}, ...sheets);
  });
}

/**
 * Ten seconds in the usual three rows of four, and each lead's beat over the patient's reference.
 *
 * @param {Desk} desk
 */
export function twelveLeadView(desk) {
  return sheetView(async ({ stay, patient, alarmId = "", moment: chosen }) => {
    const moment = chosen ?? momentOf((await findAlarm(stay, alarmId)).alarm);
    const [strip, complexes] = await Promise.all([
      stripAround(stay, moment),
      api.complexes(stay, { ...moment, atMillis: moment.atMillis + 5000 }),
    ]);
    const pieces = strip.pieces.map((piece) => ({ ...piece, leads: withLimbLeads(piece.leads) }));
    const { reference } = complexes;
    const when = `${dayAndClock(strip.fromMicros / 1000)} · 25 mm/s · 10 mm/mV · unfiltered`;
    const comparison = reference
      ? `Averaged beat over the patient's reference of ${dayAndClock(reference.atMicros / 1000)}, with the ST level in mV`
      : "Averaged beat, with the ST level in mV. No reference is kept from before this time.";
    return sheet(
      desk,
      {
        ...subjectOf(patient, patient),
        title: "twelve-lead ECG",
        when,
        landscape: true,
        note: "From monitoring electrodes.",
      },
      drawStrip({ ...strip, pieces }, { leads: TWELVE_LEADS, marked: [], rowMm: TWELVE_LEAD_ROW_MM }),
      el("h3", {}, comparison, complexLegend()),
      drawComplexes(complexes),
    );
  });
}

/** @param {Composer} compose */
function sheetView(compose) {
  const bar = new IdentityBar(links.ward, printButton());
  const sheets = el("div", "sheets");
  const load = loader(sheets);
  const navigate = (/** @type {Route} */ { stay = "", alarmId = "", moment }) => {
    bar.back.href = moment ? links.moment(stay, moment) : links.alarm({ stay, alarmId });
    load(async () => compose({ stay, alarmId, moment, patient: await bar.lookUp(stay) }));
  };
  return { element: el("div", "page printed", bar.element, sheets), navigate };
}

/**
 * @param {string} stay
 * @param {T.Moment} middle
 */
function stripAround(stay, { atMillis, receivedNear }) {
  return api.strip(stay, atMillis - SECONDS * 500, SECONDS, receivedNear);
}

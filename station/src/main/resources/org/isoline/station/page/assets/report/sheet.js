/** @import * as T from "../api/types.js" */
/** @import { Child } from "../base/dom.js" */
/** @import { Desk } from "../shell/desk.js" */
import { el } from "../base/dom.js";
import { dayAndClock, dotted } from "../base/format.js";
import { icon } from "../base/icons.js";
import { particulars } from "../patient/identity.js";

export function printButton() {
  return el("button", { class: "primary", click: () => window.print() }, icon("print"), "Print");
}

/**
 * The heading of a patient's sheet.
 *
 * @param {{bed: string, ward: string} | null} place
 * @param {T.Patient | null} patient
 */
export function subjectOf(place, patient) {
  return {
    who: dotted(place?.bed, patient?.name) || "Ended stay",
    details: dotted(place?.ward, particulars(patient), patient?.endedAt && `left ${dayAndClock(patient.endedAt)}`),
  };
}

/**
 * White paper that prints as it shows.
 *
 * @param {Desk} desk
 * @param {{who: string, details: string, title: string, when: string, landscape?: boolean, note?: string}} head
 * @param {...Child} content
 */
export function sheet(desk, { who, details, title, when, landscape, note = "" }, ...content) {
  const made = `Made ${dayAndClock(desk.hospital.nowMillis)} by ${desk.session.name}.`;
  return el(
    "article",
    landscape ? "report landscape" : "report",
    el(
      "header",
      {},
      el("div", {}, el("h2", {}, who), el("p", {}, details)),
      el("div", {}, el("b", {}, `Isoline ${title}`), el("p", {}, when)),
    ),
    ...content,
    el("footer", {}, `Automatic analysis, to be confirmed by a clinician. ${made} ${note}`),
  );
}

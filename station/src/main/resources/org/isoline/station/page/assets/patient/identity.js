/** @import * as T from "../api/types.js" */
/** @import { Child } from "../base/dom.js" */
import * as api from "../api/client.js";
import { el, fill } from "../base/dom.js";
import { dayAndClock, dotted, words } from "../base/format.js";
import { icon } from "../base/icons.js";

/** @param {T.Patient | null | undefined} patient */
export function particulars(patient) {
  return dotted(
    typeof patient?.ageYears === "number" && `${patient.ageYears} years`,
    patient && patient.sex !== "UNKNOWN" && words(patient.sex),
    patient?.recordNumber && `No. ${patient.recordNumber}`,
    patient?.chestPain && `Chest pain: ${patient.chestPain}`,
  );
}

/**
 * What stands at the foot of every printed page, so that a loose one can be placed.
 *
 * @param {string} text
 */
export function nameThePages(text) {
  document.documentElement.style.setProperty("--printed-name", `"${CSS.escape(text)}"`);
}

/** Whose page this is. It stays at the top however far the page is scrolled. */
export class IdentityBar {
  #identity = el("div", "identity");

  /**
   * @param {string} backHref
   * @param {...Child} beside
   */
  constructor(backHref, ...beside) {
    this.back = el("a", { class: "button plain", href: backHref, "aria-label": "Back" }, icon("back"));
    this.element = el("header", "patient-head", this.back, this.#identity, ...beside);
  }

  /**
   * @param {{bed: string, ward: string} | null} place
   * @param {T.Patient | null} patient
   */
  show(place, patient) {
    nameThePages(dotted(place?.bed, patient?.name, patient?.recordNumber));
    fill(
      this.#identity,
      el("h1", {}, place?.bed ?? "Ended stay", el("span", {}, patient?.name)),
      el(
        "p",
        "quiet",
        dotted(patient?.endedAt && `Left ${dayAndClock(patient.endedAt)}`, place?.ward, particulars(patient)),
      ),
    );
  }

  /** @param {string} stay */
  async lookUp(stay) {
    const patient = await api.patient(stay);
    this.show(patient, patient);
    return patient;
  }
}

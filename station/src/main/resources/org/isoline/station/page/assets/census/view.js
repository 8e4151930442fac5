/** @import * as T from "../api/types.js" */
/** @import { Desk } from "../shell/desk.js" */
import * as api from "../api/client.js";
import { el } from "../base/dom.js";
import { dayAndClock, dotted, naturalOrder } from "../base/format.js";
import { icon } from "../base/icons.js";
import { loader } from "../base/widgets.js";
import { particulars } from "../patient/identity.js";
import { links } from "../shell/routes.js";
import { askToAdmit } from "./forms.js";

const TYPING_MILLIS = 400;

/** The station gives no more. */
const MOST_FOUND = 50;

/**
 * Finds patients, present and discharged.
 *
 * @param {Desk} desk
 * @param {AbortSignal} signal
 */
export function patientsView(desk, signal) {
  const found = el("div", "panel");
  const load = loader(found);
  const search = el("input", {
    type: "search",
    placeholder: "Name, record number or bed",
    "aria-label": "Name, record number or bed",
  });
  const update = () => load(async () => draw(desk, await api.patients(search.value)));
  let typing = 0;
  search.addEventListener("input", () => {
    clearTimeout(typing);
    typing = setTimeout(update, TYPING_MILLIS);
  });
  if (!desk.hospital.isKnown) {
    desk.hospital.addEventListener("board", update, { signal, once: true });
  }
  update();
  const admit =
    desk.mayRespond && el("button", { class: "primary", click: () => askToAdmit(desk) }, icon("plus"), "Admit");
  const head = el(
    "header",
    "view-head",
    el("h1", {}, "Patients"),
    el("span", "quiet", "Present and discharged"),
    search,
    admit,
  );
  return { element: el("div", "page census", head, found) };
}

/**
 * @param {Desk} desk
 * @param {T.Patient[]} patients
 */
function draw({ hospital }, patients) {
  const present = patients.filter(({ endedAt }) => !endedAt).sort((one, other) => naturalOrder(one.bed, other.bed));
  const rows = [...present, ...patients.filter(({ endedAt }) => endedAt)].map((patient) => {
    const ended = patient.endedAt ? `Left ${dayAndClock(patient.endedAt)}` : hospital.isKnown && "Not monitored";
    return el(
      "li",
      {},
      el(
        "a",
        { href: links.stay(patient.stay) },
        el("b", {}, patient.name ?? (patient.recordNumber ? "No name" : "Not admitted")),
        el("span", {}, dotted(patient.bed, patient.ward)),
        el("span", "quiet", particulars(patient)),
        hospital.beds.has(patient.stay) ? el("span", "present", "Monitored") : el("span", "quiet", ended),
      ),
    );
  });
  return el(
    "ul",
    "rows",
    ...rows,
    rows.length === 0 && el("li", "quiet", "No patient matches."),
    rows.length === MOST_FOUND && el("li", "quiet", "There may be more. Type more of the name."),
  );
}

/** @import * as T from "../api/types.js" */
/** @import { Desk } from "../shell/desk.js" */
import * as api from "../api/client.js";
import { el, setText } from "../base/dom.js";
import { dotted, minutes, naturalOrder } from "../base/format.js";
import { ask, dropdown, field, suggesting } from "../base/widgets.js";
import { links } from "../shell/routes.js";
import { bedKey } from "../ward/places.js";

const STANDBY_PLACES = ["Bathroom", "Cath lab", "CT or MRI", "Physiotherapy", "Theatre", "X-ray"];
const STANDBY_MINUTES = [10, 15, 30, 60, 120, 240, 480];

/**
 * Admits a patient or, given one, corrects their details.
 *
 * @param {Desk} desk
 * @param {{bed: string, ward: string}} [place]
 * @param {T.Patient | null} [patient]
 */
export function askToAdmit(desk, place, patient) {
  const isKnown = Boolean(patient?.recordNumber);
  const target = bedFields(desk, place, "Bed");
  target.bed.readOnly = isKnown;
  const name = text({ value: patient?.name });
  const number = text({ required: true, value: patient?.recordNumber, readonly: isKnown });
  const age = el("input", { type: "number", min: 0, max: 130, value: patient?.ageYears });
  const sex = dropdown(
    [
      ["unknown", "Not known"],
      ["female", "Female"],
      ["male", "Male"],
    ],
    patient?.sex.toLowerCase() ?? "unknown",
  );
  const note = el("p", "quiet");
  const explain = () =>
    setText(
      note,
      target.occupant() && !target.occupant()?.admitted
        ? "The signal on this bed, and its history, become this patient's."
        : "",
    );
  target.bed.addEventListener("input", explain);
  explain();
  const act = async () => {
    const form = {
      ...target.read(),
      recordNumber: number.value,
      name: name.value,
      ageYears: age.value,
      sex: sex.value,
    };
    location.hash = links.stay((await api.admit(form)).stay);
  };
  ask(
    { title: isKnown ? "Patient's details" : "Admit a patient", verb: isKnown ? "Save" : "Admit", act },
    el(
      "div",
      "fields",
      field("Name", name),
      field("Record number", number),
      field("Age", age),
      field("Sex", sex),
      ...target.elements,
    ),
    note,
  );
}

/**
 * @param {Desk} desk
 * @param {T.Stay} stay
 */
export function askToTransfer(desk, stay) {
  const target = bedFields(desk, { bed: "", ward: stay.ward }, "To bed");
  const takeSignal = el("input", { type: "checkbox" });
  const question = el(
    "label",
    { class: "check", hidden: true },
    takeSignal,
    "That bed already has a signal, and it is this patient's",
  );
  target.bed.addEventListener("input", () => {
    const occupant = target.occupant();
    question.hidden = !occupant || occupant.admitted || occupant.stay === stay.stay;
    takeSignal.checked = false;
    takeSignal.required = !question.hidden;
  });
  const act = () => api.command(stay.stay, "transfer", { ...target.read(), takeSignal: takeSignal.checked });
  ask(
    { title: `Transfer ${whom(stay)}`, verb: "Transfer", act },
    el("p", "quiet", "The reference, limits, open alarms and history go with the patient."),
    el("div", "fields", ...target.elements),
    question,
  );
}

/**
 * @param {Desk} desk
 * @param {T.Stay} stay
 */
export function askToDischarge(desk, stay) {
  const open = [...desk.hospital.alarms.values()].filter((alarm) => alarm.stay === stay.stay).length;
  ask(
    { title: `Discharge ${whom(stay)}?`, verb: "Discharge", act: () => api.command(stay.stay, "discharge") },
    el("p", {}, "Monitoring of this stay ends. Its history can still be found under Patients."),
    open > 0 && el("p", "problem", open === 1 ? "An alarm is still open." : `${open} alarms are still open.`),
  );
}

/** @param {T.Stay} stay */
export function askForStandby(stay) {
  const { standbySeconds: usual = 1800, longestStandbySeconds: longest = usual } = stay.limits;
  const lengths = [...new Set([...STANDBY_MINUTES.map((count) => 60 * count), Math.min(usual, longest)])]
    .filter((seconds) => seconds <= longest)
    .sort((one, other) => one - other);
  const length = dropdown(
    lengths.map((seconds) => [seconds, minutes(seconds)]),
    Math.min(usual, longest),
  );
  const place = text({ required: true });
  const act = () =>
    api.command(stay.stay, "standby", { place: place.value, seconds: Math.round(Number(length.value)) });
  ask(
    { title: `Standby for ${whom(stay)}`, verb: "Standby", act },
    el("div", "fields", suggesting("Where", place, STANDBY_PLACES), field("For how long", length)),
    el(
      "p",
      "quiet",
      "Only a lethal rhythm alarms meanwhile, and only if the leads are on. Monitoring resumes when the time is up.",
    ),
  );
}

/** @param {T.Stay} stay */
export function whom(stay) {
  return dotted(stay.bed, stay.patient?.name);
}

/** @param {import("../base/dom.js").Attributes} attributes */
function text(attributes) {
  return el("input", { maxlength: 200, autocomplete: "off", ...attributes });
}

/**
 * @param {Desk} desk
 * @param {{bed: string, ward: string} | undefined} place
 * @param {string} label
 */
function bedFields({ hospital, ward: deskWard }, place, label) {
  const bed = text({ required: true, value: place?.bed });
  const ward = text({ value: place?.ward ?? deskWard });
  const occupant = () => [...hospital.beds.values()].find((known) => bedKey(known.bed) === bedKey(bed.value));
  bed.addEventListener("input", () => {
    ward.value = occupant()?.ward || ward.value;
  });
  const nameless = [...hospital.beds.values()].filter(({ admitted }) => !admitted).map((known) => known.bed);
  return {
    bed,
    occupant,
    elements: [suggesting(label, bed, nameless.sort(naturalOrder)), suggesting("Ward", ward, hospital.wards)],
    read: () => ({ bed: bed.value, ward: ward.value }),
  };
}

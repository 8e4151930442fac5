/** @import * as T from "../api/types.js" */
import * as api from "../api/client.js";
import { el } from "../base/dom.js";
import { ask, notify } from "../base/widgets.js";

/** @param {T.Stay} stay */
export function editPatientLimits(stay) {
  const inherited = Object.fromEntries(Object.entries(stay.limits).filter(([key]) => !(key in stay.patientLimits)));
  return edit(
    `Limits of ${stay.bed}`,
    "An empty field follows the ward and the hospital.",
    () => ({ own: stay.patientLimits, inherited }),
    (values) => api.setPatientLimits(stay.stay, values),
  );
}

/** @param {string} ward empty for the hospital */
export function editWardLimits(ward) {
  return edit(
    `Limits of ${ward || "the hospital"}`,
    `An empty field follows ${ward ? "the hospital" : "the configuration"}. A patient's own limits come first.`,
    ({ hospital, wards }) =>
      ward ? { own: wards[ward] ?? {}, inherited: hospital } : { own: hospital, inherited: {} },
    (values) => api.setWardLimits(ward, values),
  );
}

/**
 * @param {string} title
 * @param {string} hint
 * @param {(scopes: T.LimitScopes) => {own: T.Limits, inherited: T.Limits}} valuesIn
 * @param {(values: T.Limits) => Promise<void>} save
 */
async function edit(title, hint, valuesIn, save) {
  const scopes = await api.limits().catch((failure) => notify(api.reasonOf(failure)));
  if (!scopes) {
    return;
  }
  const { own, inherited } = valuesIn(scopes);
  const fields = scopes.catalogue.map(({ key, label, unit, min, max }) => {
    const input = el("input", { type: "number", step: "any", min, max, value: own[key], placeholder: inherited[key] });
    return { key, input, row: el("label", {}, label, input, el("small", {}, `${min}–${max} ${unit}`)) };
  });
  const typed = () =>
    Object.fromEntries(fields.filter(({ input }) => input.value).map(({ key, input }) => [key, input.valueAsNumber]));
  ask(
    { title, verb: "Save", act: () => save(typed()) },
    el("p", "quiet", hint),
    el("div", "limits", ...fields.map(({ row }) => row)),
  );
}

/** @import * as T from "../api/types.js" */
import * as api from "../api/client.js";
import { el } from "../base/dom.js";
import { ask, dropdown, notify } from "../base/widgets.js";
import { whom } from "../census/forms.js";
import { links } from "../shell/routes.js";
import { keep, recall } from "../shell/stored.js";
import { LimitsForm } from "./form.js";

/** @param {T.Stay} stay */
export async function editPatientLimits(stay) {
  const scopes = await readScopes();
  if (scopes) {
    const followed = Object.fromEntries(Object.entries(stay.limits).filter(([key]) => !(key in stay.patientLimits)));
    const inherited = { ...scopes.hospital, ...scopes.wards[stay.ward], ...scopes.inForce[stay.ward], ...followed };
    const form = new LimitsForm(scopes.catalogue, { own: stay.patientLimits, inherited });
    edit(`Limits of ${whom(stay)}`, "Grey values are the ward's.", form, () =>
      api.setPatientLimits(stay.stay, form.values),
    );
  }
}

/** @param {string} ward empty for the hospital */
export async function editWardLimits(ward) {
  const scopes = await readScopes();
  if (scopes) {
    const own = ward ? (scopes.wards[ward] ?? {}) : scopes.hospital;
    const followed = Object.entries(scopes.inForce[ward] ?? {}).filter(([key]) => !(key in own));
    const inherited = { ...(ward && scopes.hospital), ...Object.fromEntries(followed) };
    const form = new LimitsForm(scopes.catalogue, { own, inherited, isWard: true });
    const hint = `Grey values follow ${ward ? "the hospital" : "the configuration"}. A patient's own limits come first.`;
    edit(
      `Limits of ${ward || "the hospital"}`,
      hint,
      form,
      () => api.setWardLimits(ward, form.values),
      trialStarter(ward, form),
    );
  }
}

/**
 * @param {string} ward
 * @param {LimitsForm} form
 */
function trialStarter(ward, form) {
  const hours = dropdown(
    [1, 4, 12, 24, 48].map((count) => [count, `last ${count} h`]),
    12,
  );
  hours.ariaLabel = "Hours to try";
  const problem = el("span", { class: "problem", role: "alert" });
  const close = () => hours.closest("dialog")?.close();
  const last = recall(`trial.${ward}`, "");
  const start = async () => {
    if (Object.keys(form.changes).length === 0) {
      problem.textContent = "Change a limit first.";
    } else if (hours.form?.reportValidity()) {
      await api.startTrial({ limits: form.changes, hours: Number(hours.value), ...(ward && { ward }) }).then(
        ({ id }) => {
          keep(`trial.${ward}`, id);
          close();
          location.assign(links.trial(id));
        },
        (failure) => problem.replaceChildren(api.reasonOf(failure)),
      );
    }
  };
  return el(
    "div",
    "tools",
    el("span", {}, "Before saving, see what these would have done on the"),
    hours,
    el("button", { type: "button", click: start }, "Try them"),
    last !== "" && el("a", { class: "button plain", href: links.trial(last), click: close }, "Last trial"),
    problem,
  );
}

function readScopes() {
  return api.limits().catch((failure) => notify(api.reasonOf(failure)));
}

/**
 * @param {string} title
 * @param {string} hint
 * @param {LimitsForm} form
 * @param {() => Promise<void>} act
 * @param {HTMLElement} [trial]
 */
function edit(title, hint, form, act, trial) {
  const beside = el("button", { type: "button", class: "plain", click: () => form.clear() }, "Clear all");
  ask({ title, verb: "Save", act, beside }, el("p", "quiet", hint), form.element, trial);
}

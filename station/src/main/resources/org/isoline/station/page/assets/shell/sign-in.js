/** @import * as T from "../api/types.js" */
import * as api from "../api/client.js";
import { el, fill } from "../base/dom.js";
import { icon } from "../base/icons.js";

/**
 * Shows the form until someone has signed in.
 *
 * @param {{hasAccounts: boolean, problem: string}} start
 * @returns {Promise<T.Session>}
 */
export function askToSignIn({ hasAccounts, problem }) {
  const name = el("input", { autocomplete: "username", autocapitalize: "none", required: true });
  const password = el("input", { type: "password", autocomplete: "current-password", required: true });
  const refusal = el("p", { class: "problem", role: "alert" }, problem);
  const form = el(
    "form",
    "sign-in",
    el("h1", "brand", icon("pulse"), "Isoline"),
    el("p", "quiet", "Central station. No alarm shows or sounds here until you sign in."),
    el("label", {}, "Name", name),
    el("label", {}, "Password", password),
    refusal,
    el("button", "primary", "Sign in"),
    !hasAccounts &&
      el(
        "p",
        "quiet",
        "There is no account yet. Add one with",
        el("code", {}, "isoline account add NAME --role clinician"),
      ),
  );
  fill(document.body, form);
  name.focus();
  return new Promise((resolve) => {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      api.signIn({ name: name.value, password: password.value }).then(resolve, (failure) => {
        refusal.textContent = api.reasonOf(failure);
        password.select();
      });
    });
  });
}

/** @import * as T from "../api/types.js" */
/** @import { Desk } from "./desk.js" */
import * as api from "../api/client.js";
import { el, fill, setText } from "../base/dom.js";
import { dayAndClock } from "../base/format.js";
import { icon } from "../base/icons.js";
import { ask, field } from "../base/widgets.js";
import { links } from "./routes.js";
import { keep, recall } from "./stored.js";

/** Longer than any shift, so that someone sees the warning in time. */
const WARNING_MILLIS = 24 * 3_600_000;

const VIEW_KEY = "isoline.view-before-provider";
const ASK_AGAIN_KEY = "provider-must-ask";

/** @type {Record<string, string>} */
const REFUSALS = {
  unavailable: "The hospital's sign-in does not answer. Use a local account.",
  expired: "That sign-in took too long. Try again.",
  "no-role": "Your hospital account is in no group that may use Isoline.",
};

/** @param {string} cause */
export function refusalText(cause) {
  return Object.hasOwn(REFUSALS, cause) ? REFUSALS[cause] : "The hospital's sign-in refused you.";
}

/** Where this tab was when it left for the provider. */
export function viewBeforeProvider() {
  return sessionStorage.getItem(VIEW_KEY) || links.ward;
}

/**
 * The provider remembers whoever used this browser last, and would sign the next person in under that name.
 *
 * @param {boolean} mustAsk who it is, at the next sign-in
 */
export function setProviderMustAsk(mustAsk) {
  keep(ASK_AGAIN_KEY, mustAsk);
}

/**
 * Shows the form until someone has signed in.
 *
 * @param {{hasAccounts: boolean, provider?: string | null, problem: string}} start
 * @returns {Promise<T.Session>}
 */
export function askToSignIn({ hasAccounts, provider, problem }) {
  const name = el("input", { autocomplete: "username", autocapitalize: "none", required: true });
  const password = el("input", { type: "password", autocomplete: "current-password", required: true });
  const refusal = el("p", { class: "problem", role: "alert" }, problem);
  const form = el(
    "form",
    "sign-in",
    el("h1", "brand", icon("pulse"), "Isoline"),
    el("p", "quiet", "Central station. No alarm shows or sounds here until you sign in."),
    refusal,
    provider ? providerButton(provider) : null,
    provider ? el("p", "quiet", "Or with a local account:") : null,
    el("label", {}, "Name", name),
    el("label", {}, "Password", password),
    el("button", provider ? "" : "primary", "Sign in"),
    !hasAccounts &&
      !provider &&
      el(
        "p",
        "quiet",
        "There is no account yet. Add one with",
        el("code", {}, "isoline account add NAME --role clinician"),
      ),
  );
  fill(document.body, form);
  (problem ? name : (form.querySelector("a") ?? name)).focus();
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

/**
 * The page renews its session, but not for ever. This says so in good time, and signs in again while alarms go on.
 *
 * @param {Desk} desk
 */
export function sessionWarning(desk) {
  const text = el("span");
  const click = () => {
    const name = el("input", { autocomplete: "username", required: true, value: localName(desk.session) });
    const password = el("input", { type: "password", autocomplete: "current-password", required: true });
    const act = async () => {
      const session = await api.signIn({ name: name.value, password: password.value });
      if (session.name !== desk.session.name || session.role !== desk.session.role) {
        location.reload();
      }
      desk.session = session;
    };
    const { provider } = desk.session;
    ask(
      { title: "Sign in again", verb: "Sign in", act },
      provider ? providerButton(provider) : null,
      provider ? el("p", "quiet", "No alarm shows while that is open. With a local account, they go on:") : null,
      el("div", "fields", field("Name", name), field("Password", password)),
    );
  };
  const warning = el("div", { class: "session-warning", hidden: true }, text, el("button", { click }, "Sign in again"));
  desk.hospital.addEventListener("tick", () => {
    const { endsAt } = desk.session;
    warning.hidden = !endsAt || Date.parse(endsAt) - desk.hospital.nowMillis > WARNING_MILLIS;
    setText(text, endsAt ? `This screen will be signed out at ${dayAndClock(endsAt)}, and then shows no alarm.` : "");
  });
  return warning;
}

/**
 * The view is kept through the provider, so that a page's link leads to its alarm.
 *
 * @param {string} provider
 */
function providerButton(provider) {
  const query = new URLSearchParams({
    next: location.hash,
    ...(recall(ASK_AGAIN_KEY, false) ? { prompt: "login" } : {}),
  });
  const click = () => sessionStorage.setItem(VIEW_KEY, location.hash);
  return el("a", { class: "button primary", href: `session/openid?${query}`, click }, `Sign in with ${provider}`);
}

/** @param {T.Session} session */
function localName({ name }) {
  return name?.includes(":") ? "" : name;
}

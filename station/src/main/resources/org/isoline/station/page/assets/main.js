import * as api from "./api/client.js";
import { currentRoute, links } from "./shell/routes.js";
import { openStation } from "./shell/shell.js";
import { askToSignIn, refusalText } from "./shell/sign-in.js";

/** The address is kept through the form, so that a page's link leads to its alarm. */
async function signedIn() {
  const { secret, refusal } = currentRoute();
  let problem = refusal ? refusalText(refusal) : "";
  const note = (/** @type {unknown} */ failure) => {
    problem = api.reasonOf(failure);
  };
  if (secret || refusal) {
    history.replaceState(null, "", links.ward);
  }
  if (secret) {
    await api.signIn({ link: secret }).catch(note);
  }
  const session = await api.session().catch(note);
  return session?.name
    ? session
    : askToSignIn({ hasAccounts: session?.hasAccounts ?? true, provider: session?.provider, problem });
}

// A new link that is pasted into an open tab changes only the fragment.
addEventListener("hashchange", () => currentRoute().secret && location.reload());
openStation(await signedIn());

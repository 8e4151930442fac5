import * as api from "./api/client.js";
import { notify } from "./base/widgets.js";
import { currentRoute, links } from "./shell/routes.js";
import { openStation } from "./shell/shell.js";
import { askToSignIn, refusalText, setProviderMustAsk, viewBeforeProvider } from "./shell/sign-in.js";

/** The address is kept through the form, so that a page's link leads to its alarm. */
async function start() {
  const { secret, refusal } = currentRoute();
  let problem = refusal ? refusalText(refusal) : "";
  const note = (/** @type {unknown} */ failure) => {
    problem = api.reasonOf(failure);
  };
  if (refusal) {
    history.replaceState(null, "", viewBeforeProvider());
    setProviderMustAsk(true);
  }
  if (secret) {
    history.replaceState(null, "", links.ward);
    await api.signIn({ link: secret }).catch(note);
  }
  const session = await api.session().catch(note);
  if (!session?.name) {
    return openStation(
      await askToSignIn({ hasAccounts: session?.hasAccounts ?? true, provider: session?.provider, problem }),
    );
  }
  await openStation(session);
  if (problem) {
    notify(problem);
  } else if (session.name.startsWith("openid:")) {
    setProviderMustAsk(false);
  }
}

// A new link that is pasted into an open tab changes only the fragment.
addEventListener("hashchange", () => currentRoute().secret && location.reload());
await start();

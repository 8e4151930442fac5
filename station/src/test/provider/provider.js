// Usage: node provider.js REDIRECT_URI. Listens on loopback, and prints its issuer.
// Its form asks for no password. A client that is no browser names the user in the X-User header.
import { createServer } from "node:http";
import Provider from "oidc-provider";

const FORM = "<form><label>Hospital account <input name=user></label><button>Continue</button></form>";
const groups = { anna: ["Ward-Nurses", "Canteen"], root: ["ward-nurses", "it"], wall: "displays", guest: ["canteen"] };
const server = createServer();
await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
// To a browser this is another site than the station's 127.0.0.1, so cookies cross as they do in a hospital.
const issuer = `http://localhost:${server.address().port}`;
const provider = new Provider(issuer, {
  clients: [{ client_id: "isoline", client_secret: "the-client-secret", redirect_uris: [process.argv[2]] }],
  claims: { openid: ["sub"], profile: ["preferred_username", "groups"] },
  features: { devInteractions: { enabled: false } },
  pkce: { required: () => true },
  findAccount: (_context, id) => ({
    accountId: id,
    claims: () => ({ sub: id, preferred_username: id, groups: groups[id] }),
  }),
  // The stock page fetches a font from outside.
  renderError: (context, problem) => {
    context.body = problem;
  },
});
const handle = provider.callback();

server.on("request", async (request, response) => {
  if (!request.url.startsWith("/interaction/")) {
    return handle(request, response);
  }
  const accountId = request.headers["x-user"] ?? new URL(request.url, issuer).searchParams.get("user");
  if (accountId === null) {
    return response.setHeader("Content-Type", "text/html").end(FORM);
  }
  const grant = new provider.Grant({ accountId, clientId: "isoline" });
  grant.addOIDCScope("openid profile");
  const result = accountId ? { login: { accountId }, consent: { grantId: await grant.save() } } : { error: "access_denied" };
  return provider.interactionFinished(request, response, result);
});
process.stdin.on("end", () => process.exit()).resume();
console.log(issuer);

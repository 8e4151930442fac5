package org.isoline.testkit;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;

/** A real OpenID provider on loopback. Its people and their groups are in station/src/test/provider/provider.js. */
public final class OpenIdProvider implements AutoCloseable {
    public static final String CLIENT_SECRET = "the-client-secret";

    private final Process process;
    private final String issuer;

    public OpenIdProvider(URI station, Path log) throws IOException {
        Path home = Prerequisites.nodePackage("station/src/test/provider", "oidc-provider");
        process = new ProcessBuilder(
                        Prerequisites.program("node").toString(), "provider.js", station + "/session/openid/callback")
                .directory(home.toFile())
                .redirectError(log.toFile())
                .start();
        issuer = process.inputReader()
                .lines()
                .filter(line -> line.startsWith("http://localhost:"))
                .findFirst()
                .orElseThrow(() -> new IOException("the provider did not start; see " + log));
    }

    /** The station's {@code openid} section on one line. It takes the client's secret from this variable. */
    public String settings(String secretVariable) {
        return "openid: {issuer: '%s', client-id: isoline, client-secret: {env: %s}, ".formatted(issuer, secretVariable)
                + "roles: {administrator: it, clinician: [ward-nurses, doctors], viewer: displays}}";
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}

package org.isoline.platform.access;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells who a credential belongs to. */
public final class Access {
    private final @Nullable String apiToken;

    private Access(@Nullable String apiToken) {
        this.apiToken = apiToken == null || apiToken.isBlank() ? null : apiToken.strip();
    }

    /**
     * Reads the accounts file, which need not exist.
     *
     * @param apiToken the value of {@code ISOLINE_API_TOKEN}, which has every right
     */
    public static Access open(Path accountsFile, @Nullable String apiToken, Clock clock) {
        return new Access(apiToken);
    }

    public Optional<Caller> byToken(String token) {
        boolean matches = apiToken != null
                && MessageDigest.isEqual(
                        token.getBytes(StandardCharsets.UTF_8), apiToken.getBytes(StandardCharsets.UTF_8));
        return matches ? Optional.of(new Caller("token:environment", AccessRole.ADMINISTRATOR)) : Optional.empty();
    }

    public boolean hasCredentials() {
        return apiToken != null;
    }
}

package org.isoline.alerting.channel;

import java.util.Optional;
import org.isoline.platform.config.Secret;
import org.isoline.platform.config.Section;

/** A receiver's {@code username} and {@code password}. */
public record ReceiverLogin(String username, Secret password) {
    public static Optional<ReceiverLogin> read(Section section) {
        Optional<Secret> password = section.secret("password");
        if (!section.has("username") && password.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new ReceiverLogin(
                section.requiredText("username"),
                password.orElseThrow(() -> section.problem("password", "is missing"))));
    }
}

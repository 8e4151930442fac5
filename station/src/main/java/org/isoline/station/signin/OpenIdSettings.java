package org.isoline.station.signin;

import java.net.URI;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.isoline.platform.access.AccessRole;
import org.isoline.platform.config.Secret;
import org.isoline.platform.config.Section;

/**
 * The {@code station.openid} section: the hospital's OpenID Connect provider, and which of its groups has which role.
 *
 * @param label what the sign-in button calls the provider
 * @param groups by role, in lower case
 */
public record OpenIdSettings(
        URI issuer,
        String clientId,
        Secret clientSecret,
        String label,
        List<String> scopes,
        String nameClaim,
        String groupsClaim,
        Map<AccessRole, List<String>> groups) {
    private static final List<AccessRole> STRONGEST_FIRST =
            List.of(AccessRole.ADMINISTRATOR, AccessRole.CLINICIAN, AccessRole.VIEWER);

    public static OpenIdSettings read(Section openId) {
        URI issuer = openId.url("issuer").orElseThrow(() -> openId.problem("issuer", "is needed"));
        if (!isProtected(issuer)) {
            throw openId.problem("issuer", "must begin with https://");
        }
        Map<AccessRole, List<String>> groups = new EnumMap<>(AccessRole.class);
        Section roles = openId.section("roles");
        STRONGEST_FIRST.forEach(role -> groups.put(role, roles.values(role.toString(), OpenIdSettings::folded)));
        if (groups.values().stream().allMatch(List::isEmpty)) {
            throw openId.problem("roles", "must give a group for viewer, clinician or administrator");
        }
        return new OpenIdSettings(
                issuer,
                openId.requiredText("client-id"),
                openId.secret("client-secret").orElseThrow(() -> openId.problem("client-secret", "is needed")),
                openId.text("label").orElse("your hospital account"),
                openId.has("scopes") ? openId.list("scopes") : List.of("profile"),
                openId.text("name-claim").orElse("preferred_username"),
                openId.text("groups-claim").orElse("groups"),
                groups);
    }

    static boolean isProtected(URI address) {
        return "https".equalsIgnoreCase(address.getScheme())
                || List.of("127.0.0.1", "localhost", "[::1]").contains(String.valueOf(address.getHost()));
    }

    /** The strongest that any of a person's groups has. */
    Optional<AccessRole> roleOf(List<String> memberOf) {
        Set<String> own = memberOf.stream().map(OpenIdSettings::folded).collect(Collectors.toSet());
        return STRONGEST_FIRST.stream()
                .filter(role -> groups.getOrDefault(role, List.of()).stream().anyMatch(own::contains))
                .findFirst();
    }

    /** What a role was granted on. When it changes, that role's sessions end. */
    String groundsFor(AccessRole role) {
        return issuer + " " + clientId + " "
                + groups.getOrDefault(role, List.of()).stream().sorted().toList();
    }

    private static String folded(String group) {
        return group.strip().toLowerCase(Locale.ROOT);
    }
}

package org.isoline.platform.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Set;

/** What an account or token may do. */
public enum AccessRole {
    GATEWAY(Permission.SEND),
    VIEWER(Permission.VIEW),
    CLINICIAN(Permission.VIEW, Permission.RESPOND),
    ADMINISTRATOR(Permission.values());

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Permission> permissions;

    AccessRole(Permission... permissions) {
        this.permissions = Set.of(permissions);
    }

    public boolean allows(Permission permission) {
        return permission == Permission.PUBLIC || permissions.contains(permission);
    }

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

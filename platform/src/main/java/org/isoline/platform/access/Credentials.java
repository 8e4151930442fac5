package org.isoline.platform.access;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the accounts file holds. Accounts and tokens are keyed by name.
 *
 * @param sessionKey signs sessions, so that every copy with this file accepts them
 */
record Credentials(
        int version, String sessionKey, SortedMap<String, Account> accounts, SortedMap<String, Token> tokens) {
    static final int VERSION = 1;

    record Account(AccessRole role, PasswordHash password) {}

    /** A token is 256 random bits, so a fast hash protects it well enough. */
    record Token(AccessRole role, String sha256) {}

    Credentials {
        if (sessionKey.length() < 32) {
            throw new IllegalArgumentException("the session key is too short");
        }
        accounts.values().forEach(Objects::requireNonNull);
        tokens.values().forEach(Objects::requireNonNull);
    }

    static Credentials none() {
        return new Credentials(VERSION, Secrets.random(32), new TreeMap<>(), new TreeMap<>());
    }

    /** Names match whatever their letter case, as a phone capitalises the first letter. */
    static String folded(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }
}

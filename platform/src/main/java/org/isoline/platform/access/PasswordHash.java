package org.isoline.platform.access;

import java.security.GeneralSecurityException;
import java.text.Normalizer;
import java.util.Objects;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.isoline.platform.input.BadInputException;

/** PBKDF2 with HMAC-SHA-256. The count is stored with each hash, so that it can be raised. */
record PasswordHash(int iterations, String salt, String hash) {
    /** From OWASP's password storage advice. */
    static final int ITERATIONS = 600_000;

    /** Tried for a name with no account, so that the time taken does not tell which names exist. */
    static final PasswordHash DECOY = new PasswordHash(ITERATIONS, "decoy", "");

    private static final int SHORTEST = 12;
    private static final int LONGEST = 1024;
    private static final int HASH_BITS = 256;

    PasswordHash {
        Objects.requireNonNull(hash);
        if (iterations < 1 || salt.isEmpty()) {
            throw new IllegalArgumentException("a password hash needs a salt and a count");
        }
    }

    static PasswordHash of(String password, int iterations) {
        int length = (int) password.strip().codePoints().count();
        if (length < SHORTEST || length > LONGEST) {
            throw new BadInputException("a password needs " + SHORTEST + " to " + LONGEST + " characters");
        }
        String salt = Secrets.random(16);
        return new PasswordHash(iterations, salt, derive(password, salt, iterations));
    }

    boolean matches(String password) {
        return Secrets.same(derive(password, salt, iterations), hash);
    }

    private static String derive(String password, String salt, int iterations) {
        // Keyboards compose accented letters in different ways, and pasting adds spaces.
        char[] normal =
                Normalizer.normalize(password, Normalizer.Form.NFKC).strip().toCharArray();
        try {
            return Secrets.encode(SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(normal, Secrets.utf8(salt), iterations, HASH_BITS))
                    .getEncoded());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}

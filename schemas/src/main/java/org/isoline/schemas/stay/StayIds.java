package org.isoline.schemas.stay;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A bed has a fixed sequence of stay ids, so that gateways and stations agree without talking to each other. */
public final class StayIds {
    private static final int ID_BYTES = 10;

    private StayIds() {}

    /** Part of the stored format: other gateways, and later versions, must derive the same. */
    public static String of(String bedKey, int turn) {
        try {
            byte[] digest =
                    MessageDigest.getInstance("SHA-256").digest((turn + ":" + bedKey).getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest, 0, ID_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}

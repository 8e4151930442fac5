package org.isoline.alerting.link;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import org.isoline.alerting.channel.Hmac;
import org.isoline.alerting.escalation.AlarmStates;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Page;

/**
 * Makes a page's links, and checks the one that acknowledges. Thread-safe.
 *
 * <p>Its token is the base64url of a signature and the text {@code 1 EXPIRY RECEIVER ALARM-ID}, where 1 is the version
 * and the expiry is in Unix seconds.
 */
public final class Links {
    static final String PATH = "/acknowledge/";

    private static final String VERSION = "1";

    /** Half of the HMAC is ample, and leaves room in a text message. */
    private static final int SIGNATURE_BYTES = 16;

    private final String stationUrl;
    private final String pagerUrl;
    private final Duration validFor;
    private final Hmac signer;

    /** What a genuine token allows. */
    record Grant(String alarmId, String receiver, Instant expiresAt) {}

    public Links(LinkSettings settings, URI ownUrl, Path dataFolder) {
        stationUrl = withoutClosingSlash(settings.stationUrl().orElse(ownUrl));
        pagerUrl = withoutClosingSlash(settings.pagerUrl().orElse(ownUrl));
        validFor = settings.validFor();
        signer = new Hmac(settings.secret()
                .map(secret -> secret.value().getBytes(StandardCharsets.UTF_8))
                .orElseGet(() -> LinkKey.in(dataFolder)));
    }

    public URI toStation(AlarmRecord alarm, boolean severalBeds) {
        return URI.create(stationUrl
                + (severalBeds
                        ? "/"
                        : "/#/stay/" + encoded(alarm.getStay()) + "/alarm/" + encoded(alarm.getAlarmId())));
    }

    /** The same on every attempt. Empty when there is nothing left to acknowledge. */
    public Optional<URI> toAcknowledge(Page page) {
        if (!AlarmStates.unanswered(page.getAlarm())) {
            return Optional.empty();
        }
        long expiry = page.getCreatedAt().plus(validFor).getEpochSecond();
        byte[] claim = String.join(
                        " ",
                        VERSION,
                        Long.toString(expiry),
                        page.getReceiver(),
                        page.getAlarm().getAlarmId())
                .getBytes(StandardCharsets.UTF_8);
        byte[] token = ByteBuffer.allocate(SIGNATURE_BYTES + claim.length)
                .put(signatureOf(claim))
                .put(claim)
                .array();
        return Optional.of(URI.create(
                pagerUrl + PATH + Base64.getUrlEncoder().withoutPadding().encodeToString(token)));
    }

    Optional<Grant> verify(String token) {
        byte[] bytes;
        try {
            bytes = Base64.getUrlDecoder().decode(token);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
        if (bytes.length <= SIGNATURE_BYTES) {
            return Optional.empty();
        }
        byte[] claim = Arrays.copyOfRange(bytes, SIGNATURE_BYTES, bytes.length);
        String[] parts = new String(claim, StandardCharsets.UTF_8).split(" ", 4);
        if (!MessageDigest.isEqual(Arrays.copyOf(bytes, SIGNATURE_BYTES), signatureOf(claim))
                || !parts[0].equals(VERSION)) {
            return Optional.empty();
        }
        return Optional.of(new Grant(parts[3], parts[2], Instant.ofEpochSecond(Long.parseLong(parts[1]))));
    }

    private byte[] signatureOf(byte[] claim) {
        return Arrays.copyOf(signer.of(claim), SIGNATURE_BYTES);
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    private static String withoutClosingSlash(URI url) {
        return url.toString().replaceFirst("/+$", "");
    }
}

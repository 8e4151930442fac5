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
 * <p>Its token is the base64url of a signature and the text {@code 2 EXPIRY RECEIVER SEQUENCE ALARM-ID}, where 2 is the
 * version, the expiry is in Unix seconds, and the sequence is that of the event that was paged. Version 1 had no sequence.
 */
public final class Links {
    static final String PATH = "/acknowledge/";

    private static final String VERSION = "2";

    /** Half of the HMAC is ample, and leaves room in a text message. */
    private static final int SIGNATURE_BYTES = 16;

    private final String stationUrl;
    private final String pagerUrl;
    private final Duration validFor;
    private final Hmac signer;

    /** What a genuine token allows. */
    record Grant(String alarmId, int seenSequence, String receiver, Instant expiresAt) {}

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
        if (!AlarmStates.answerable(page.getAlarm())) {
            return Optional.empty();
        }
        long expiry = page.getCreatedAt().plus(validFor).getEpochSecond();
        byte[] claim = String.join(
                        " ",
                        VERSION,
                        Long.toString(expiry),
                        page.getReceiver(),
                        Integer.toString(page.getAlarm().getSequence()),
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
        if (!MessageDigest.isEqual(Arrays.copyOf(bytes, SIGNATURE_BYTES), signatureOf(claim))) {
            return Optional.empty();
        }
        String[] parts = new String(claim, StandardCharsets.UTF_8).split(" ", 4);
        Instant expiresAt = Instant.ofEpochSecond(Long.parseLong(parts[1]));
        if (parts[0].equals("1")) {
            return Optional.of(new Grant(parts[3], 1, parts[2], expiresAt));
        }
        String[] alarm = parts[3].split(" ", 2);
        return parts[0].equals(VERSION)
                ? Optional.of(new Grant(alarm[1], Integer.parseInt(alarm[0]), parts[2], expiresAt))
                : Optional.empty();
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

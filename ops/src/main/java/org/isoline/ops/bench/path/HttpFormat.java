package org.isoline.ops.bench.path;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Locale;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;

/** JSON chunks, posted over HTTP/1.1 connections that stay open. */
public record HttpFormat(String token) implements ChunkFormat {
    private static final int RATE_HZ = 250;
    private static final int BEDS_PER_WARD = 40;
    private static final String LENGTH = "\r\ncontent-length:";

    @Override
    public byte[] signal(SignalLayout layout, SampleBlock second) {
        StringBuilder json = new StringBuilder("\"sampleRateHz\":" + layout.sampleRateHz() + ",\"microvoltsPerUnit\":"
                + layout.microvoltsPerUnit().get(0) + ",\"leads\":{");
        for (int lead = 0; lead < layout.leads().size(); lead++) {
            json.append('"').append(layout.leads().get(lead)).append("\":[");
            for (short count : second.counts()[lead]) {
                json.append(count).append(',');
            }
            json.setLength(json.length() - 1);
            json.append("],");
        }
        json.setLength(json.length() - 1);
        return json.append("}}").toString().getBytes(StandardCharsets.US_ASCII);
    }

    @Override
    public void write(int bed, Instant streamStart, int second, byte[] signal, ByteBuffer into) {
        String fields = "{\"bed\":\"" + PathLoad.nameOf(bed) + "\",\"ward\":\"ward-" + bed / BEDS_PER_WARD
                + "\",\"stream\":\"1\",\"streamStart\":\"" + streamStart + "\",\"firstSample\":" + second * RATE_HZ
                + ",";
        String header = "POST /api/v1/samples HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer " + token
                + "\r\nContent-Type: application/json\r\nContent-Length: " + (fields.length() + signal.length)
                + "\r\n\r\n" + fields;
        into.put(header.getBytes(StandardCharsets.US_ASCII)).put(signal);
    }

    @Override
    public Reply replyIn(String received) {
        int bodyAt = received.indexOf("\r\n\r\n") + 4;
        if (bodyAt < 4) {
            return Reply.INCOMPLETE;
        }
        String headers = received.substring(0, bodyAt).toLowerCase(Locale.ROOT);
        int lengthAt = headers.indexOf(LENGTH);
        int length = lengthAt < 0
                ? 0
                : Integer.parseInt(headers.substring(lengthAt + LENGTH.length(), headers.indexOf('\r', lengthAt + 1))
                        .strip());
        if (received.length() < bodyAt + length) {
            return Reply.INCOMPLETE;
        }
        if (received.startsWith("HTTP/1.1 202")) {
            return Reply.STORED;
        }
        return received.startsWith("HTTP/1.1 503") || received.startsWith("HTTP/1.1 429")
                ? Reply.DEFERRED
                : Reply.REFUSED;
    }
}

package org.isoline.ingest.http;

import java.io.IOException;
import java.io.InputStream;
import org.isoline.ingest.message.TooLargeException;

/** A request's body, which fails past its limit whether or not its length was announced. */
final class LimitedBody extends InputStream {
    private final InputStream body;
    private final int limitBytes;
    private long readBytes;

    LimitedBody(InputStream body, int limitBytes) {
        this.body = body;
        this.limitBytes = limitBytes;
    }

    static TooLargeException tooLarge(int limitBytes) {
        return new TooLargeException("the body is larger than the limit of " + limitBytes + " bytes");
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = body.read(into, offset, length);
        readBytes += Math.max(0, count);
        if (readBytes > limitBytes) {
            throw tooLarge(limitBytes);
        }
        return count;
    }
}

package org.isoline.kafka.wire;

/** Bytes that no retry can make readable. The message is the reason, and holds none of the record's content. */
public final class MalformedRecordException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    MalformedRecordException(String reason) {
        super(reason);
    }

    MalformedRecordException(String reason, Throwable cause) {
        super(reason, cause);
    }
}

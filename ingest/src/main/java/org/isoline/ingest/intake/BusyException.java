package org.isoline.ingest.intake;

/** A good message that cannot be stored just now. Its sender keeps it and tries again. */
public final class BusyException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BusyException(String reason) {
        super(reason);
    }
}

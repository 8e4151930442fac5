package org.isoline.ingest.intake;

import org.isoline.platform.input.BadInputException;

/** A message beyond a stated limit of size. */
public final class TooLargeException extends BadInputException {
    private static final long serialVersionUID = 1L;

    public TooLargeException(String message) {
        super(message);
    }

    public static TooLargeException beyond(int limitBytes) {
        return new TooLargeException("the message is larger than the limit of " + limitBytes + " bytes");
    }
}

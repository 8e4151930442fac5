package org.isoline.ecg.learned;

/** A model file cannot be used. The message is one line that names the file and the cause. */
public final class BadModelException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    BadModelException(String source, String problem) {
        super(source + ": " + problem);
    }
}

package org.isoline.kafka.registry;

/** A registry that is working will not give one schema, so waiting for it would only hold up other records. */
public final class SchemaUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean withheld;

    SchemaUnavailableException(String message, boolean withheld) {
        super(message);
        this.withheld = withheld;
    }

    /** False when there is no such schema. */
    public boolean isWithheld() {
        return withheld;
    }
}

package org.isoline.embedded.registry;

/** A refusal, with the code that Confluent's registry gives it. The HTTP status is the code's first three digits. */
final class RegistryError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int code;

    RegistryError(int code, String message) {
        super(message);
        this.code = code;
    }

    int code() {
        return code;
    }

    int status() {
        return Integer.parseInt(Integer.toString(code).substring(0, 3));
    }
}

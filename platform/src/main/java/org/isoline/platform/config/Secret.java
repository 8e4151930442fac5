package org.isoline.platform.config;

/** A password, key or token that does not show when its holder is printed or logged. */
public record Secret(String value) {
    @Override
    public String toString() {
        return "(secret)";
    }
}

package org.isoline.alerting.channel;

/** Who a patient is. Either part may be empty. It does not show when printed or logged. */
public record Identity(String name, String recordNumber) {
    @Override
    public String toString() {
        return "(identity)";
    }
}

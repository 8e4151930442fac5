package org.isoline.ecg.safety.alarms;

/** An event of ISO/IEEE 11073-10101, by which other systems know a condition. */
public record EventCode(int number, String name) {
    /** For a condition that the standard has no word for. */
    public static final EventCode ALARM = new EventCode(196_616, "MDC_EVT_ALARM");

    public static final EventCode HIGH = new EventCode(196_648, "MDC_EVT_HI");
    public static final EventCode LOW = new EventCode(196_670, "MDC_EVT_LO");
}

package org.isoline.ecg.alarm;

import java.util.Arrays;

/** What an alarm is about. A stay has at most one open alarm for each. */
public enum Condition {
    ASYSTOLE(Source.PATIENT, 3),
    VENTRICULAR_RHYTHM(Source.PATIENT, 10),
    STEMI_PATTERN(Source.PATIENT, 30),
    // Episodes already bridge short dips, so these three end with them.
    ST_ELEVATION(Source.PATIENT, 0),
    ST_DEPRESSION(Source.PATIENT, 0),
    T_WAVE_CHANGE(Source.PATIENT, 0),
    HEART_RATE_HIGH(Source.PATIENT, 15),
    HEART_RATE_LOW(Source.PATIENT, 15),
    LEAD_OFF(Source.SIGNAL, 5),
    POOR_SIGNAL(Source.SIGNAL, 15),
    ST_UNAVAILABLE(Source.SIGNAL, 60),
    NO_DATA(Source.SIGNAL, 0),
    ANALYSIS_FAILED(Source.SIGNAL, 60),
    TWO_DEVICES(Source.SIGNAL, 0),
    PAGING_FAILED(Source.REPORT, 0),
    PATIENT_MISMATCH(Source.REPORT, 0),

    /** A fault that was reported under a name that this release does not know. */
    SYSTEM_FAULT(Source.REPORT, 0);

    private final Source source;
    private final int settleSeconds;

    private enum Source {
        PATIENT,
        SIGNAL,
        REPORT
    }

    Condition(Source source, int settleSeconds) {
        this.source = source;
        this.settleSeconds = settleSeconds;
    }

    /** The fault that another role means by this name. */
    public static Condition fault(String name) {
        return Arrays.stream(values())
                .filter(condition -> condition.reported() && condition.name().equals(name))
                .findFirst()
                .orElse(SYSTEM_FAULT);
    }

    /** Whether it is about equipment or delivery rather than the patient. */
    public boolean technical() {
        return source != Source.PATIENT;
    }

    /** Whether another role reports and clears it. */
    public boolean reported() {
        return source == Source.REPORT;
    }

    /** How long it must stay away to have ended, so that flapping makes one alarm. */
    public long settleMicros() {
        return settleSeconds * 1_000_000L;
    }
}

package org.isoline.lab.analysis;

import org.isoline.ecg.st.TrendPoint;

/** The amplitudes that a trend holds for each lead. */
public enum Level {
    ST("st"),
    ST_CHANGE("stChange"),
    T("tAmplitude"),
    T_CHANGE("tChange");

    private final String field;

    Level(String field) {
        this.field = field;
    }

    String field() {
        return field;
    }

    /** In microvolts; NaN where it cannot be trusted. */
    public float of(TrendPoint.Lead lead) {
        return switch (this) {
            case ST -> lead.st();
            case ST_CHANGE -> lead.stChange();
            case T -> lead.t();
            case T_CHANGE -> lead.tChange();
        };
    }
}

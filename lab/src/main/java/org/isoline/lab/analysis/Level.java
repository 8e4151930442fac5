package org.isoline.lab.analysis;

import org.isoline.ecg.st.TrendPoint;

/** The amplitudes that a trend holds for each lead. */
public enum Level {
    ST("st", "ST level"),
    ST_CHANGE("stChange", "change from the reference"),
    T("tAmplitude", "T amplitude"),
    T_CHANGE("tChange", "change from the reference");

    private final String field;
    private final String label;

    Level(String field, String label) {
        this.field = field;
        this.label = label;
    }

    String field() {
        return field;
    }

    String label() {
        return label;
    }

    /** In microvolts; NaN where it cannot be trusted, or the point lacks that lead. */
    public float of(TrendPoint point, String lead) {
        for (TrendPoint.Lead one : point.leads()) {
            if (one.name().equals(lead)) {
                return of(one);
            }
        }
        return Float.NaN;
    }

    float of(TrendPoint.Lead lead) {
        return switch (this) {
            case ST -> lead.st();
            case ST_CHANGE -> lead.stChange();
            case T -> lead.t();
            case T_CHANGE -> lead.tChange();
        };
    }
}

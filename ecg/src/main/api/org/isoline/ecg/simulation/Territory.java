package org.isoline.ecg.simulation;

/** A wall of the heart, and how an injury there shows in each lead relative to the lead that shows it most. */
public enum Territory {
    /** Most in V2 and V3, also V1 and V4; reciprocal in III and aVF. */
    ANTERIOR,
    /** Most in III, then aVF and II; reciprocal in aVL, I and V2. */
    INFERIOR,
    /** Most in V6, then V5, I and aVL; reciprocal in III and aVF. */
    LATERAL,
    /** No standard lead faces it, so elevation there shows as depression, most in V2, then V3 and V1. */
    POSTERIOR;

    LeadVector pattern() {
        return switch (this) {
            case ANTERIOR -> LeadVector.of(0.15, -0.15, 0.5, 1, 1, 0.75, 0.35, 0.1);
            case INFERIOR -> LeadVector.of(-0.25, 0.75, -0.1, -0.3, -0.2, 0, 0.1, 0.15);
            case LATERAL -> LeadVector.of(0.85, 0.1, -0.25, -0.1, 0, 0.4, 0.9, 1);
            case POSTERIOR -> LeadVector.of(0, 0.15, -0.7, -1, -0.9, -0.4, 0.1, 0.3);
        };
    }
}

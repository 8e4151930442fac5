package org.isoline.ecg.safety.st.prior;

/** What one lead's shift at the J point is, beside the prior ECG. */
public enum PriorVerdict {
    NEW,
    /** Too large to be called old, and too small to be called new. */
    LARGER,
    OLD,
    /** There is no shift to speak of. */
    NONE,
    /** One of the two lacks the lead, or the QRS has changed and has taken the ST segment with it. */
    UNKNOWN;

    /** Fourth Universal Definition of Myocardial Infarction: 0.1 mV, and in V2 and V3 that much over an earlier ECG. */
    private static final double NEW_MICROVOLTS = 100;

    /** Between two normal ECGs of a patient in PTB-XL, J differs by less than 54 in 19 leads of 20. */
    private static final double SAME_MICROVOLTS = 50;

    /** Set by inspection: about what a bundle branch block or pacing adds. */
    private static final double OTHER_QRS_MILLIS = 40;

    /** With a {@code sign} of 1 it asks about elevation, and with -1 about depression. */
    public static PriorVerdict of(BeatLevels prior, BeatLevels present, String lead, int sign) {
        double growth = growthMicrovolts(prior, present, lead, sign);
        if (Double.isNaN(growth)) {
            return UNKNOWN;
        }
        double now = sign * present.j(lead);
        double before = sign * prior.j(lead);
        if (now >= NEW_MICROVOLTS && (growth >= NEW_MICROVOLTS || before < SAME_MICROVOLTS)) {
            return NEW;
        }
        // An occlusion can lift the ST segment before it lifts the J point.
        double stGrowth = sign * (present.st(lead) - prior.st(lead));
        if (Math.min(now, growth) >= SAME_MICROVOLTS || Math.min(sign * present.st(lead), stGrowth) >= NEW_MICROVOLTS) {
            return LARGER;
        }
        return Math.min(now, before) >= SAME_MICROVOLTS ? OLD : NONE;
    }

    /** NaN if the verdict is unknown. */
    public static double growthMicrovolts(BeatLevels prior, BeatLevels present, String lead, int sign) {
        return qrsHasChanged(prior, present) ? Double.NaN : sign * (present.j(lead) - prior.j(lead));
    }

    public static boolean qrsHasChanged(BeatLevels prior, BeatLevels present) {
        return Math.abs(present.qrsMillis() - prior.qrsMillis()) >= OTHER_QRS_MILLIS;
    }
}

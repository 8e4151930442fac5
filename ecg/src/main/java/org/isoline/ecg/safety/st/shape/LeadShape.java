package org.isoline.ecg.safety.st.shape;

import org.isoline.ecg.safety.st.reference.LeadLevels;
import org.isoline.ecg.snapshot.Fields;

/**
 * One lead of a {@link KnownShape}: how it looks, and how far its levels lie from those of the reference beat. The
 * numbers are design choices, from no standard and no fit.
 */
final class LeadShape {
    /** The recent outline follows in about 50 s: faster than ischemia changes the QRS, and slower than a turn. */
    private static final float RECENT_SHARE = 0.2f;

    /** The resting outline follows in about five minutes. */
    private static final float RESTING_SHARE = 0.03f;

    private final BeatOutline recent = new BeatOutline();
    private final BeatOutline resting = new BeatOutline();
    private boolean seen;
    private int restingAverages;
    private LeadLevels offsets = LeadLevels.ZERO;

    boolean seen() {
        return seen;
    }

    BeatOutline recent() {
        return recent;
    }

    /** As it looked before the ST segment left its reference. */
    BeatOutline resting() {
        return resting;
    }

    LeadLevels offsets() {
        return offsets;
    }

    void setOffsets(LeadLevels fromReference) {
        offsets = fromReference;
    }

    void follow(BeatOutline outline) {
        recent.follow(outline, seen ? RECENT_SHARE : 1);
        if (!seen) {
            resting.follow(outline, 1);
        }
        seen = true;
    }

    void rest(BeatOutline outline) {
        restingAverages++;
        resting.follow(outline, Math.max(RESTING_SHARE, 1f / restingAverages));
    }

    void transfer(Fields fields) {
        fields.group("recent", recent::transfer);
        fields.group("resting", resting::transfer);
        seen = fields.transfer("seen", seen);
        restingAverages = fields.transfer("restingAverages", restingAverages);
        offsets = fields.value("offsets", offsets, LeadLevels::transfer);
    }
}

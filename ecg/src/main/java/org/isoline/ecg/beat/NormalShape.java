package org.isoline.ecg.beat;

import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/** Knows which family is the patient's normal beat, and when another has taken its place. */
final class NormalShape {
    private static final int FEWEST_BEATS = 6;
    private static final float NARROWER = 0.75f;
    private static final float PREMATURE = 0.12f;
    /** A wide rhythm faster than 100 a minute is never taken for normal, however long it lasts. */
    private static final float TACHYCARDIA_TICKS = 75;

    private final ShapeLibrary library;
    private final float[] speed = new float[Waveform.LENGTH];
    private int familyId = -1;
    private int epoch;

    NormalShape(ShapeLibrary library) {
        this.library = library;
    }

    @Nullable
    Family family() {
        return library.withId(familyId);
    }

    int epoch() {
        return epoch;
    }

    void forget() {
        familyId = -1;
        epoch++;
    }

    /** Picks among the first few beats: a common shape, and of two common ones the narrower and later. */
    Family choose(float[] weights) {
        Family chosen = library.families().get(0);
        float best = -1;
        for (Family family : library.families()) {
            float width = Math.max(11, family.template.width(weights, speed));
            float merit = family.share * Math.max(0.1f, 1 - 3 * Math.max(0, family.earliness)) / (width * width);
            if (merit > best) {
                best = merit;
                chosen = family;
            }
        }
        familyId = chosen.id;
        return chosen;
    }

    /** Lets the family of the latest beat take over, if it has earned that. */
    void review(Family rival, Family normal, Contrast contrast, Intervals intervals) {
        if (rival.beats < FEWEST_BEATS) {
            return;
        }
        boolean timely = rival.earliness < PREMATURE && rival.share > 0.2f;
        boolean prevails = rival.share > 2 * normal.share && rival.ventricularShare < 0.3f;
        boolean narrower =
                contrast.widthTicks() < NARROWER * contrast.normalWidthTicks() && contrast.bluntness() < -0.15f;
        boolean mistaken =
                timely && !normal.paced() && (narrower || normal.earliness > rival.earliness + 2 * PREMATURE);
        boolean lasting = rival.longShare > 0.6f
                && normal.share < 0.02f
                && (intervals.before() > TACHYCARDIA_TICKS || contrast.widening() < 0.1f);
        if (prevails || mistaken || lasting) {
            crown(rival, normal, contrast);
        }
    }

    private void crown(Family rival, Family normal, Contrast contrast) {
        if (rival.paced() != normal.paced() || contrast.anotherConduction()) {
            epoch++;
        }
        rival.ventricularShare = 0;
        familyId = rival.id;
    }

    void transfer(StateCodec codec) {
        familyId = codec.transfer(familyId);
        epoch = codec.transfer(epoch);
    }
}

package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** Knows which family is the patient's normal beat, and when another has taken its place. */
final class DominantTemplate {
    private static final int FEWEST_BEATS = 6;
    private static final float NARROW_SPREAD = 7;
    private static final float PREMATURE = 0.12f;
    /** Faster than about 135 a minute and this wide, a rhythm is taken for ventricular even with nothing to compare. */
    private static final float ALARMING_TICKS = 56;

    private static final float WIDE_SPREAD = 11.5f;

    /** A ratio of powers that is about 1 for a QRS of 100 ms. Set by inspection. */
    private static final float WIDE_LEVEL_OVER_SLOPE = 1.6f;

    private final TemplateLibrary library;

    private int familyId = -1;
    private int epoch;
    private boolean held;

    /** Whether the only shape there was to choose belonged to a wide tachycardia. */
    private boolean suspect;

    DominantTemplate(TemplateLibrary library) {
        this.library = library;
    }

    @Nullable
    BeatTemplate family() {
        return library.withId(familyId);
    }

    int epoch() {
        return epoch;
    }

    void hold(boolean learningHeld) {
        held = learningHeld;
    }

    /** Whether a beat of the normal family continues the wide tachycardia that monitoring began in. */
    boolean isWideTachycardia(RrIntervals intervals) {
        suspect &= intervals.usual() < RrIntervals.TACHYCARDIA_TICKS;
        return suspect;
    }

    /** Whether a QRS is blunt enough to be a wide one. */
    static boolean isWide(BeatWaveform shape, float[] weights) {
        return shape.levelProduct(shape, weights) > WIDE_LEVEL_OVER_SLOPE * shape.slopeProduct(shape, weights);
    }

    void forget() {
        familyId = -1;
        epoch++;
    }

    /** Picks among the first few beats: a common shape, and of two common ones the narrower and later. */
    BeatTemplate choose(float[] weights, QrsSlopes scratch, float meanInterval) {
        BeatTemplate chosen = library.families().get(0);
        float best = -1;
        for (BeatTemplate family : library.families()) {
            scratch.read(family.template, weights);
            float width = Math.max(NARROW_SPREAD, scratch.spread());
            float merit = family.share * Math.max(0.1f, 1 - 3 * Math.max(0, family.earliness)) / (width * width);
            if (merit > best) {
                best = merit;
                chosen = family;
                suspect = meanInterval < ALARMING_TICKS && width > WIDE_SPREAD && family.beats >= FEWEST_BEATS;
            }
        }
        familyId = chosen.id;
        return chosen;
    }

    /** Lets the family of the latest beat take over, if it has earned that. */
    void review(BeatTemplate rival, BeatTemplate normal, TemplateDistance contrast, RrIntervals intervals) {
        if (rival.beats < FEWEST_BEATS || (held && !suspect)) {
            return;
        }
        if (suspect) {
            if (intervals.before() > ALARMING_TICKS && rival.share > normal.share) {
                crown(rival, normal, contrast);
            }
        } else if (wasMistaken(rival, normal, contrast)) {
            normal.reign = 0;
            crown(rival, normal, contrast);
        } else if (prevails(rival, normal, contrast, intervals)) {
            crown(rival, normal, contrast);
        }
    }

    /** The rival is common and on time, and the present choice is wider or comes early. */
    private static boolean wasMistaken(BeatTemplate rival, BeatTemplate normal, TemplateDistance contrast) {
        boolean timely = rival.earliness < PREMATURE && rival.share > 0.2f;
        boolean narrower = contrast.widening() < -0.3f && contrast.blunting() < -0.15f && contrast.anotherConduction();
        boolean early = normal.share > 0.2f && normal.earliness > Math.max(0, rival.earliness + PREMATURE) + PREMATURE;
        return timely && !normal.paced() && (narrower || early);
    }

    /** A ventricular shape must last for minutes, and as a tachycardia it is never taken for normal. */
    private static boolean prevails(
            BeatTemplate rival, BeatTemplate normal, TemplateDistance contrast, RrIntervals intervals) {
        if (rival.ventricularShare < 0.3f) {
            return rival.share > 2 * normal.share;
        }
        return rival.longShare > 0.6f
                && normal.share < 0.02f
                && (intervals.before() > RrIntervals.TACHYCARDIA_TICKS || contrast.widening() < -0.1f);
    }

    private void crown(BeatTemplate rival, BeatTemplate normal, TemplateDistance contrast) {
        if (rival.paced() != normal.paced() || contrast.anotherConduction()) {
            epoch++;
        }
        rival.ventricularShare = 0;
        suspect = false;
        familyId = rival.id;
    }

    void transfer(Fields fields) {
        familyId = fields.transfer("templateId", familyId);
        epoch = fields.transfer("epoch", epoch);
        suspect = fields.transfer("suspect", suspect);
    }
}

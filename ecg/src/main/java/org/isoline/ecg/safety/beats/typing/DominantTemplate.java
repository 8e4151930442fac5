package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** Knows which template is the patient's normal beat, and when another has taken its place. The constants were set by inspection of the MIT-BIH Arrhythmia and European ST-T databases. */
final class DominantTemplate {
    private static final int FEWEST_BEATS = 6;
    private static final float NARROW_SPREAD = 7;
    private static final float PREMATURE = 0.12f;
    /** Faster than about 135 a minute and this wide, a rhythm is taken for ventricular even with nothing to compare. */
    private static final float ALARMING_TICKS = 56;

    private static final float WIDE_SPREAD = 11.5f;

    /** A ratio of powers that is about 1 for a QRS of 100 ms. Set by inspection. */
    private static final float WIDE_LEVEL_OVER_SLOPE = 1.6f;

    /** At the first choice, earliness takes this many times itself off a shape's merit, down to that. */
    private static final float EARLINESS_PENALTY = 3.0f;

    private static final float LEAST_MERIT = 0.1f;

    // Logarithms of the ratios of two shapes' spreads, and of their bluntness.
    private static final float NARROWER = 0.1f;
    private static final float MUCH_NARROWER = 0.3f;
    private static final float MUCH_SHARPER = 0.15f;

    // Shares of the recent beats.
    private static final float COMMON_SHARE = 0.2f;
    private static final float LASTING_SHARE = 0.6f;
    private static final float VANISHED_SHARE = 0.02f;

    /** A shape is ventricular from this share of V beats. Any other takes over once it is that many times commoner. */
    private static final float VENTRICULAR_SHARE = 0.3f;

    private static final float PREVAILING_RATIO = 2.0f;

    /** A tachycardia is a sudden one if its interval is under this share of the usual. Set on simulated rhythms. */
    private static final float SUDDEN_SHARE = 0.85f;

    private final TemplateLibrary library;

    private int templateId = -1;
    private int seenId = -1;
    private int epoch;
    private boolean held;

    /** Whether the only shape there was to choose belonged to a wide tachycardia. */
    private boolean suspect;

    DominantTemplate(TemplateLibrary library) {
        this.library = library;
    }

    @Nullable
    BeatTemplate template() {
        return library.withId(templateId);
    }

    int epoch() {
        return epoch;
    }

    void hold(boolean learningHeld) {
        held = learningHeld;
    }

    /** Whether a beat of the normal template continues the wide tachycardia that monitoring began in. */
    boolean isWideTachycardia(RrIntervals intervals) {
        suspect &= intervals.usual() < RrIntervals.TACHYCARDIA_TICKS;
        return suspect;
    }

    /** Whether a QRS is blunt enough to be a wide one. */
    static boolean isWide(BeatWaveform shape, float[] weights) {
        return shape.levelProduct(shape, weights) > WIDE_LEVEL_OVER_SLOPE * shape.slopeProduct(shape, weights);
    }

    /** The shape that staff saw when they asked for a relearn, until the normal one has been chosen. */
    @Nullable
    BeatTemplate seen() {
        return library.withId(seenId);
    }

    void forget() {
        BeatTemplate seen = library.startAgain();
        seenId = seen == null ? -1 : seen.id;
        templateId = -1;
        epoch++;
    }

    /**
     * Picks among the first few beats: a common shape, and of two common ones the narrower and later.
     *
     * @param usualInterval that of the patient's rhythm before a relearn
     */
    BeatTemplate choose(float[] weights, QrsSlopes scratch, float meanInterval, float usualInterval) {
        BeatTemplate chosen = library.templates().get(0);
        float best = -1;
        for (BeatTemplate template : library.templates()) {
            scratch.read(template.average, weights);
            float width = Math.max(NARROW_SPREAD, scratch.spread());
            float merit = template.share
                    * Math.max(LEAST_MERIT, 1 - EARLINESS_PENALTY * Math.max(0, template.earliness))
                    / (width * width);
            if (beganSinceRelearn(template, width, meanInterval, usualInterval)) {
                // Or it would prevail by its numbers before any of its beats had been typed.
                template.ventricularShare = 1;
            } else if (merit > best) {
                best = merit;
                chosen = template;
                suspect = meanInterval < ALARMING_TICKS && width > WIDE_SPREAD && template.beats >= FEWEST_BEATS;
            }
        }
        templateId = chosen.id;
        seenId = -1;
        return chosen;
    }

    /** A tachycardia of a new shape that is wide, or sudden and not narrow, is not what staff asked to have learnt, and may be ventricular. */
    private boolean beganSinceRelearn(BeatTemplate template, float width, float meanInterval, float usualInterval) {
        float interval = meanInterval * (2 - template.earliness) / (2 + template.earliness);
        return seen() != null
                && template.id != seenId
                && interval < RrIntervals.TACHYCARDIA_TICKS
                && (width > WIDE_SPREAD || (width > NARROW_SPREAD && interval < SUDDEN_SHARE * usualInterval));
    }

    /** Lets the template of the latest beat take over, if it has earned that. */
    void review(BeatTemplate candidate, BeatTemplate normal, TemplateDistance contrast, RrIntervals intervals) {
        if (candidate.beats < FEWEST_BEATS || (held && !suspect)) {
            return;
        }
        if (suspect) {
            if (intervals.before() > ALARMING_TICKS && candidate.share > normal.share) {
                promote(candidate, normal, contrast);
            }
        } else if (wasMistaken(candidate, normal, contrast)) {
            normal.dominantBeats = 0;
            promote(candidate, normal, contrast);
        } else if (prevails(candidate, normal, contrast, intervals)) {
            promote(candidate, normal, contrast);
        }
    }

    /** The candidate is common and on time, and the present choice is wider or comes early. */
    private static boolean wasMistaken(BeatTemplate candidate, BeatTemplate normal, TemplateDistance contrast) {
        boolean timely = candidate.earliness < PREMATURE && candidate.share > COMMON_SHARE;
        boolean narrower = contrast.widening() < -MUCH_NARROWER
                && contrast.blunting() < -MUCH_SHARPER
                && contrast.anotherConduction();
        boolean early = normal.share > COMMON_SHARE
                && normal.earliness > Math.max(0, candidate.earliness + PREMATURE) + PREMATURE;
        return timely && !normal.paced() && (narrower || early);
    }

    /** A ventricular shape must last for minutes, and as a tachycardia it is never taken for normal. */
    private static boolean prevails(
            BeatTemplate candidate, BeatTemplate normal, TemplateDistance contrast, RrIntervals intervals) {
        if (candidate.ventricularShare < VENTRICULAR_SHARE) {
            return candidate.share > PREVAILING_RATIO * normal.share;
        }
        return candidate.longShare > LASTING_SHARE
                && normal.share < VANISHED_SHARE
                && (intervals.before() > RrIntervals.TACHYCARDIA_TICKS || contrast.widening() < -NARROWER);
    }

    private void promote(BeatTemplate candidate, BeatTemplate normal, TemplateDistance contrast) {
        if (candidate.paced() != normal.paced() || contrast.anotherConduction()) {
            epoch++;
        }
        candidate.ventricularShare = 0;
        suspect = false;
        templateId = candidate.id;
    }

    void transfer(Fields fields) {
        templateId = fields.transfer("templateId", templateId);
        seenId = fields.transfer("seenId", seenId);
        epoch = fields.transfer("epoch", epoch);
        suspect = fields.transfer("suspect", suspect);
    }
}

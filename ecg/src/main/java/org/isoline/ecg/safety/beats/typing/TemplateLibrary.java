package org.isoline.ecg.safety.beats.typing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** The shapes that this patient's beats take. It sorts each beat into one, and aligns it there. The constants were set by inspection of the MIT-BIH Arrhythmia and European ST-T databases. */
final class TemplateLibrary {
    private static final int MOST_TEMPLATES = 8;

    /** Distances are 1 less a correlation that also counts a difference in size. */
    static final float SURELY_SAME = 0.04f;

    private static final float SAME = 0.12f;

    /** Noise widens that by this many times its share of the power, up to that. */
    private static final float PER_NOISE = 3.0f;

    private static final float MOST_NOISE_ALLOWANCE = 0.24f;

    private static final float CENTRING_RATE = 0.02f;
    private static final float SHARE_RATE = 1 / 16f;
    private static final float LONG_SHARE_RATE = 1 / 128f;

    /** A former normal shape is kept in preference to any that is rarer than this. */
    private static final float FORMER_NORMAL_SHARE = 0.02f;

    private final DetectionSignal signal;
    private final BeatWaveform waveform;
    private final QrsSlopes slopes;
    /** The commonest first. */
    private List<BeatTemplate> templates = new ArrayList<>();

    private int nextId;

    TemplateLibrary(DetectionSignal signal) {
        this.signal = signal;
        waveform = new BeatWaveform(signal.channels());
        slopes = new QrsSlopes(signal.channels());
    }

    List<BeatTemplate> templates() {
        return templates;
    }

    @Nullable
    BeatTemplate withId(int id) {
        for (int i = 0; i < templates.size(); i++) {
            if (templates.get(i).id == id) {
                return templates.get(i);
            }
        }
        return null;
    }

    /** The share of the last few hundred beats that were ventricular. */
    float ventricularShare() {
        float share = 0;
        for (BeatTemplate template : templates) {
            share += template.longShare * template.ventricularShare;
        }
        return share;
    }

    /** Sets the beat's template, and moves its tick onto that template's fiducial point. */
    void sort(AlignedBeat beat, @Nullable BeatTemplate kept) {
        slopes.read(signal, beat.tick, beat.weights);
        float middle = slopes.moveToMiddle();
        beat.widthTicks = slopes.width();
        beat.distance = SAME + Math.min(MOST_NOISE_ALLOWANCE, PER_NOISE * beat.noisePower() / slopes.power());
        BeatTemplate nearest = null;
        float shift = middle;
        for (int i = 0; i < templates.size() && beat.distance > SURELY_SAME; i++) {
            QrsSlopes.Fit fit = slopes.fit(templates.get(i).average, SAME);
            if (fit.distance() < beat.distance) {
                beat.distance = fit.distance();
                nearest = templates.get(i);
                shift = fit.shift();
            }
        }
        if (nearest == null) {
            beat.distance = 1;
            nearest = newTemplate(kept);
        }
        // A slight pull towards the middle of the QRS keeps the fiducial point from wandering over hours.
        beat.tick += shift + CENTRING_RATE * (middle - shift);
        waveform.read(signal, beat.tick);
        join(nearest, beat);
    }

    /** Forgets every shape but the commonest of late. That is left with no beats, so the next to match replaces it. */
    @Nullable
    BeatTemplate startAgain() {
        BeatTemplate commonest = templates.stream()
                .max(Comparator.comparingDouble(template -> template.share))
                .orElse(null);
        templates.clear();
        if (commonest == null) {
            return null;
        }
        BeatTemplate kept = newTemplate(null);
        kept.average.shiftFrom(commonest.average, 0);
        return kept;
    }

    private BeatTemplate newTemplate(@Nullable BeatTemplate kept) {
        if (templates.size() == MOST_TEMPLATES) {
            BeatTemplate rarest = Collections.min(
                    templates,
                    Comparator.comparingDouble(template -> template.equals(kept) || template.id == nextId - 1
                            ? Double.MAX_VALUE
                            : template.longShare
                                    + FORMER_NORMAL_SHARE * template.dominantBeats / BeatTemplate.PROVEN_BEATS));
            templates.remove(rarest);
        }
        BeatTemplate template = new BeatTemplate(signal.channels());
        template.id = nextId++;
        templates.add(template);
        return template;
    }

    private void join(BeatTemplate template, AlignedBeat beat) {
        beat.templateId = template.id;

        template.add(waveform, beat.weights);
        template.pacedShare += template.rate() * ((beat.spiked ? 1 : 0) - template.pacedShare);

        for (BeatTemplate each : templates) {
            float member = each.equals(template) ? 1 : 0;
            each.share += SHARE_RATE * (member - each.share);
            each.longShare += LONG_SHARE_RATE * (member - each.longShare);
        }
        int place = templates.indexOf(template);
        if (place > 0 && templates.get(place - 1).share < template.share) {
            Collections.swap(templates, place - 1, place);
        }
    }

    void transfer(Fields fields) {
        templates =
                fields.list("templates", templates, () -> new BeatTemplate(signal.channels()), BeatTemplate::transfer);
        nextId = fields.transfer("nextId", nextId);
    }
}

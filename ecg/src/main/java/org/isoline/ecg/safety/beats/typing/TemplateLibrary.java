package org.isoline.ecg.safety.beats.typing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** The shapes that this patient's beats take. It sorts each beat into one, and aligns it there. */
final class TemplateLibrary {
    private static final int MOST_FAMILIES = 8;

    /** Distances are 1 less a correlation that also counts a difference in size. */
    static final float SURELY_SAME = 0.04f;

    private static final float SAME = 0.12f;
    private static final float PER_NOISE = 3f;
    private static final float SHARE_RATE = 1 / 16f;
    private static final float LONG_SHARE_RATE = 1 / 128f;

    /** A former normal shape is kept in preference to any that is rarer than this. */
    private static final float FORMER_NORMAL_SHARE = 0.02f;

    private final DetectionSignal trace;
    private final BeatWaveform beat;
    private final QrsSlopes slopes;
    /** The commonest first. */
    private List<BeatTemplate> families = new ArrayList<>();

    private int nextId;

    TemplateLibrary(DetectionSignal trace) {
        this.trace = trace;
        beat = new BeatWaveform(trace.channels());
        slopes = new QrsSlopes(trace.channels());
    }

    List<BeatTemplate> families() {
        return families;
    }

    @Nullable
    BeatTemplate withId(int id) {
        for (BeatTemplate family : families) {
            if (family.id == id) {
                return family;
            }
        }
        return null;
    }

    /** The share of the last few hundred beats that were ventricular. */
    float ventricularShare() {
        float share = 0;
        for (BeatTemplate family : families) {
            share += family.longShare * family.ventricularShare;
        }
        return share;
    }

    /** Sets the sighting's family, and moves its tick onto that family's fiducial point. */
    void sort(AlignedBeat sighting, @Nullable BeatTemplate kept) {
        slopes.read(trace, sighting.tick, sighting.weights);
        float middle = slopes.moveToMiddle();
        sighting.widthTicks = slopes.width();
        sighting.distance = SAME + Math.min(2 * SAME, PER_NOISE * sighting.noisePower() / slopes.power());
        BeatTemplate nearest = null;
        float shift = middle;
        for (int i = 0; i < families.size() && sighting.distance > SURELY_SAME; i++) {
            QrsSlopes.Fit fit = slopes.fit(families.get(i).template, SAME);
            if (fit.distance() < sighting.distance) {
                sighting.distance = fit.distance();
                nearest = families.get(i);
                shift = fit.shift();
            }
        }
        if (nearest == null) {
            sighting.distance = 1;
            nearest = found(kept);
        }
        // A slight pull towards the middle of the QRS keeps the fiducial point from wandering over hours.
        sighting.tick += shift + 0.02f * (middle - shift);
        beat.read(trace, sighting.tick);
        join(nearest, sighting);
    }

    private BeatTemplate found(@Nullable BeatTemplate kept) {
        if (families.size() == MOST_FAMILIES) {
            BeatTemplate rarest = Collections.min(
                    families,
                    Comparator.comparingDouble(family -> family.equals(kept) || family.id == nextId - 1
                            ? Double.MAX_VALUE
                            : family.longShare + FORMER_NORMAL_SHARE * family.reign / BeatTemplate.LONG_REIGN));
            families.remove(rarest);
        }
        BeatTemplate family = new BeatTemplate(trace.channels());
        family.id = nextId++;
        families.add(family);
        return family;
    }

    private void join(BeatTemplate family, AlignedBeat sighting) {
        sighting.familyId = family.id;

        family.add(beat, sighting.weights);
        family.pacedShare += family.rate() * ((sighting.spiked ? 1 : 0) - family.pacedShare);

        for (BeatTemplate each : families) {
            float member = each.equals(family) ? 1 : 0;
            each.share += SHARE_RATE * (member - each.share);
            each.longShare += LONG_SHARE_RATE * (member - each.longShare);
        }
        int place = families.indexOf(family);
        if (place > 0 && families.get(place - 1).share < family.share) {
            Collections.swap(families, place - 1, place);
        }
    }

    void transfer(Fields fields) {
        families = fields.list("templates", families, () -> new BeatTemplate(trace.channels()), BeatTemplate::transfer);
        nextId = fields.transfer("nextId", nextId);
    }
}

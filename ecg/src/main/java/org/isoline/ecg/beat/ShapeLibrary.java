package org.isoline.ecg.beat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.isoline.ecg.conditioning.Trace;
import org.isoline.ecg.qrs.Peak;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/** The shapes that this patient's beats take. It sorts each beat into one, and aligns it there. */
final class ShapeLibrary {
    private static final int MOST_FAMILIES = 8;
    private static final int SHIFT = 6;
    /** Distances are 1 less a correlation that also counts a difference in size. */
    private static final float SURELY_SAME = 0.04f;

    private static final float SAME = 0.12f;
    private static final float PER_NOISE = 3f;
    private static final float SHARE_RATE = 1 / 16f;
    private static final float LONG_SHARE_RATE = 1 / 128f;

    private final Trace trace;
    private final Waveform beat;
    private final float[] products = new float[2 * SHIFT + 1];
    private final float[] speed = new float[Waveform.LENGTH];
    /** The commonest first. */
    private List<Family> families = new ArrayList<>();

    private int nextId;

    ShapeLibrary(Trace trace) {
        this.trace = trace;
        beat = new Waveform(trace.channels());
    }

    List<Family> families() {
        return families;
    }

    @Nullable
    Family withId(int id) {
        for (Family family : families) {
            if (family.id == id) {
                return family;
            }
        }
        return null;
    }

    /** Sets the sighting's family, and moves its tick onto that family's fiducial point. */
    void sort(Sighting sighting, @Nullable Family kept) {
        float[] weights = sighting.weights;
        beat.read(trace, sighting.tick);
        beat.speed(weights, speed);
        sighting.tick += Waveform.middle(speed);
        beat.read(trace, sighting.tick);
        float power = beat.slopeProduct(beat, weights, 0) + Float.MIN_NORMAL;
        Family nearest = null;
        float shift = 0;
        sighting.distance = SAME + Math.min(2 * SAME, PER_NOISE * sighting.noisePower() / power);
        for (int i = 0; i < families.size() && sighting.distance > SURELY_SAME; i++) {
            Waveform template = families.get(i).template;
            beat.slide(template, weights, products);
            float distance = 1 - 2 * Peak.heightOf(products) / (power + template.slopeProduct(template, weights, 0));
            if (distance < sighting.distance) {
                sighting.distance = distance;
                nearest = families.get(i);
                shift = Peak.placeOf(products) - SHIFT;
            }
        }
        if (nearest == null) {
            sighting.distance = 1;
            nearest = found(kept);
        } else {
            // A slight pull towards the middle of the QRS keeps the fiducial point from wandering over hours.
            sighting.tick += 0.98f * shift;
            beat.read(trace, sighting.tick);
        }
        join(nearest, sighting);
    }

    private Family found(@Nullable Family kept) {
        if (families.size() == MOST_FAMILIES) {
            Family rarest = Collections.min(
                    families,
                    Comparator.comparingDouble(family ->
                            family.equals(kept) || family.id == nextId - 1 ? Double.MAX_VALUE : family.longShare));
            families.remove(rarest);
        }
        Family family = new Family(trace.channels());
        family.id = nextId++;
        families.add(family);
        return family;
    }

    private void join(Family family, Sighting sighting) {
        sighting.familyId = family.id;
        family.add(beat, sighting.weights);
        family.pacedShare += family.rate() * ((sighting.spiked ? 1 : 0) - family.pacedShare);
        if (sighting.distance < 1) {
            family.scatter += family.rate() * (sighting.distance - family.scatter);
        }
        for (Family each : families) {
            float member = each.equals(family) ? 1 : 0;
            each.share += SHARE_RATE * (member - each.share);
            each.longShare += LONG_SHARE_RATE * (member - each.longShare);
        }
        int place = families.indexOf(family);
        if (place > 0 && families.get(place - 1).share < family.share) {
            Collections.swap(families, place - 1, place);
        }
    }

    void transfer(StateCodec codec) {
        families = codec.transferList(families, () -> new Family(trace.channels()), each -> each.transfer(codec));
        nextId = codec.transfer(nextId);
    }
}

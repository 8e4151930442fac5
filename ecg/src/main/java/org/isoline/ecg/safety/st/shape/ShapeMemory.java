package org.isoline.ecg.safety.st.shape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isoline.ecg.safety.st.reference.LeadLevels;
import org.isoline.ecg.safety.st.reference.LeadReference;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/**
 * The shapes of QRS complex that the patient has shown, each with its own ST and T levels.
 *
 * <p>A turn, a bundle branch block or pre-excitation changes QRS and ST from one beat to the next. What came with the
 * new shape is taken off its readings, so that it is watched against the same reference. Shapes are remembered, so one
 * that comes and goes hides nothing that grows meanwhile. The numbers were set by inspection of MIT-BIH, its
 * supraventricular set and the Long-Term ST Database.
 */
public final class ShapeMemory {
    /** A QRS complex that differs from its last minute by this share has another shape. */
    private static final float OTHER_SHAPE = 0.3f;

    /** The complex has found its way back to an earlier shape, however slowly, once it is this near. */
    private static final float SAME_SHAPE = 0.2f;

    private static final int MOST_SHAPES = 4;

    /** Once a shape has lasted 90 s, the levels of the others go stale. */
    private static final int LASTING_AVERAGES = 9;

    /** A new shape has settled by its third average. If it has not, none will, and the levels count as they are. */
    private static final int SETTLING_AVERAGES = 2;

    /** The latest first. */
    private List<KnownShape> shapes = new ArrayList<>(List.of(new KnownShape(0)));

    private final Map<String, ShapeOffsets> offsets = new HashMap<>();
    private List<String> names = List.of();
    private @Nullable KnownShape candidate;
    private int nextOrdinal = 1;
    private int unmatchedAverages;
    private int presentAverages;
    private boolean watched = true;

    /** Keeps what is known of the leads that remain. */
    public void setLeads(List<String> leads) {
        names.stream().filter(name -> !leads.contains(name)).forEach(this::forget);
        names = leads;
    }

    public void forget(String lead) {
        shapes.forEach(shape -> shape.forget(lead));
        offsets.remove(lead);
        candidate = null;
    }

    /** The patient went unwatched since the last average, so a new shape excuses no elevation. */
    public void interrupt() {
        watched = false;
    }

    /** The QRS change from the last minute, as a share of its size. */
    public float distance(@Nullable LeadReading[] readings) {
        float distance = shapes.get(0).distance(names, readings);
        return Float.isNaN(distance) ? 0 : distance;
    }

    public boolean resemblesPresent(@Nullable LeadReading[] readings) {
        return distance(readings) < OTHER_SHAPE;
    }

    /** Whether the latest average has a new shape, whose levels are not yet known. */
    public boolean unsettled() {
        return unmatchedAverages > 0 && unmatchedAverages <= SETTLING_AVERAGES;
    }

    /** Whether the latest average had a known shape. */
    public boolean matched() {
        return unmatchedAverages == 0;
    }

    /**
     * Finds the shape of the next average.
     *
     * @return how far each lead's ST level has stepped because the shape is another
     */
    public float[] accept(@Nullable LeadReading[] readings, List<LeadReference> references) {
        KnownShape before = shapes.get(0);
        KnownShape found = recognise(readings);
        if (found == null && candidate != null && candidate.distance(names, readings) < OTHER_SHAPE) {
            found = learn(readings, references);
        }
        if (found == null) {
            unmatchedAverages++;
            candidate = new KnownShape(nextOrdinal);
            candidate.follow(names, readings);
            return new float[readings.length];
        }
        shapes.remove(found);
        shapes.add(0, found);
        presentAverages = found.ordinal() == before.ordinal() ? Math.min(presentAverages + 1, LASTING_AVERAGES) : 1;
        if (presentAverages == LASTING_AVERAGES) {
            shapes.subList(1, shapes.size()).forEach(KnownShape::age);
        }
        found.follow(names, readings);
        candidate = null;
        unmatchedAverages = 0;
        watched = true;
        float[] steps = new float[readings.length];
        for (int lead = 0; lead < readings.length; lead++) {
            LeadReading reading = readings[lead];
            if (reading != null) {
                offsetsOf(lead).follow(corrected(lead, reading));
            }
            steps[lead] = present(lead).offsets().st()
                    - before.lead(names.get(lead)).offsets().st();
        }
        return steps;
    }

    /** The levels as they would be in the shape of the reference. */
    public LeadLevels corrected(int lead, LeadReading reading) {
        return reading.levels().less(present(lead).offsets());
    }

    LeadShape present(int lead) {
        return shapes.get(0).lead(names.get(lead));
    }

    private @Nullable KnownShape recognise(@Nullable LeadReading[] readings) {
        float[] distances = new float[shapes.size()];
        distances[0] = distance(readings);
        for (int shape = 1; shape < distances.length; shape++) {
            distances[shape] =
                    shapes.get(shape).stale() ? Float.NaN : shapes.get(shape).distance(names, readings);
        }
        KnownShape found = distances[0] < OTHER_SHAPE ? shapes.get(0) : null;
        // The present shape is left only for one that fits twice as well, or for an older one.
        float best = found == null ? OTHER_SHAPE : distances[0] / 2;
        for (int shape = 1; shape < distances.length; shape++) {
            if (distances[shape] < best) {
                best = distances[shape];
                found = shapes.get(shape);
            }
        }
        for (int shape = 0; shape < distances.length; shape++) {
            boolean older = found != null && shapes.get(shape).ordinal() < found.ordinal();
            if (older && distances[shape] < SAME_SHAPE) {
                found = shapes.get(shape);
            }
        }
        return found;
    }

    private KnownShape learn(@Nullable LeadReading[] readings, List<LeadReference> references) {
        KnownShape earlier = shapes.stream()
                .filter(shape -> shape.stale() && shape.distance(names, readings) < OTHER_SHAPE)
                .findFirst()
                .orElse(shapes.get(0));
        KnownShape learnt = new KnownShape(nextOrdinal++);
        for (int lead = 0; lead < readings.length; lead++) {
            LeadReading reading = readings[lead];
            LeadLevels old = present(lead).offsets();
            float seenRise = earlier.lead(names.get(lead)).offsets().st();
            learnt.lead(names.get(lead))
                    .setOffsets(
                            reading == null
                                    ? old
                                    : offsetsOf(lead)
                                            .of(reading.levels(), old, seenRise, references.get(lead), watched));
        }
        if (earlier.stale()) {
            shapes.remove(earlier);
        }
        if (shapes.size() == MOST_SHAPES) {
            shapes.remove(shapes.get(MOST_SHAPES - 1).ordinal() == 0 ? MOST_SHAPES - 2 : MOST_SHAPES - 1);
        }
        return learnt;
    }

    private ShapeOffsets offsetsOf(int lead) {
        return offsets.computeIfAbsent(names.get(lead), absent -> new ShapeOffsets());
    }

    /** Call {@link #setLeads} first. */
    public void transfer(Fields fields) {
        shapes = new ArrayList<>(
                fields.list("shapes", shapes, () -> new KnownShape(0), (shape, its) -> shape.transfer(its, names)));
        candidate = fields.optional(
                "candidate", candidate, () -> new KnownShape(0), (shape, its) -> shape.transfer(its, names));
        fields.group("offsets", group -> {
            for (int lead = 0; lead < names.size(); lead++) {
                group.group(names.get(lead), offsetsOf(lead)::transfer);
            }
        });
        nextOrdinal = fields.transfer("nextOrdinal", nextOrdinal);
        unmatchedAverages = fields.transfer("unmatchedAverages", unmatchedAverages);
        presentAverages = fields.transfer("presentAverages", presentAverages);
        watched = fields.transfer("watched", watched);
    }
}

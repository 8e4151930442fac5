package org.isoline.ecg.advice.infarction;

import static org.isoline.ecg.signal.StandardLead.I;
import static org.isoline.ecg.signal.StandardLead.II;
import static org.isoline.ecg.signal.StandardLead.V1;
import static org.isoline.ecg.signal.StandardLead.V2;
import static org.isoline.ecg.signal.StandardLead.V3;
import static org.isoline.ecg.signal.StandardLead.V4;
import static org.isoline.ecg.signal.StandardLead.V5;
import static org.isoline.ecg.signal.StandardLead.V6;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isoline.ecg.learned.Vectors;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.signal.StandardLead;

/** The heart's vector over a beat: from Frank's leads where they were recorded, and else by Kors's regression. */
public final class Vectorcardiogram {
    /** The ST vector's magnitude, and seven measures of the QRS loop (Correa, in Ansari 2017). */
    public static final int FEATURES = 8;

    private static final List<StandardLead> SOURCES = List.of(V1, V2, V3, V4, V5, V6, I, II);
    private static final double[][] KORS = {
        {-0.13, 0.05, -0.01, 0.14, 0.06, 0.54, 0.38, -0.07},
        {0.06, -0.02, -0.05, 0.06, -0.17, 0.13, -0.07, 0.93},
        {-0.43, -0.06, -0.14, -0.20, -0.11, 0.31, 0.11, -0.23}
    };

    private static final int LOOP_POINTS = 24;
    private static final int ST_MILLIS = 80;
    private static final int ST_POINTS = 8;

    private final StandardBeat beat;
    private final Optional<int[]> frank;

    public Vectorcardiogram(StandardBeat beat) {
        this.beat = beat;
        frank = Stream.of("V", "")
                .map(prefix -> Stream.of("X", "Y", "Z")
                        .mapToInt(axis -> beat.usableIndex(prefix + axis))
                        .toArray())
                .filter(indexes -> Arrays.stream(indexes).allMatch(index -> index >= 0))
                .findFirst();
    }

    public boolean fromFrankLeads() {
        return frank.isPresent();
    }

    /** Sizes are taken as logarithms, which brings them near the normal distribution that a discriminant assumes. */
    public double[] features() {
        double[][] points = new double[LOOP_POINTS][];
        Arrays.setAll(points, i -> at(beat.jMillis() * i / (LOOP_POINTS - 1.0)));
        VectorLoop loop = new VectorLoop(points);
        return new double[] {
            Math.log1p(stMicrovolts()),
            Math.log1p(loop.largestVector()),
            Math.log1p(loop.volume()),
            Math.log1p(loop.area()),
            Math.log1p(loop.furthestFromCentroid()),
            loop.tiltDegrees(),
            Math.log1p(loop.area() / (1 + loop.perimeter())),
            Math.log1p(loop.perimeter())
        };
    }

    /** The magnitude of the mean vector from J to J+80 ms. */
    public double stMicrovolts() {
        double[] mean = new double[3];
        for (int i = 0; i < ST_POINTS; i++) {
            Vectors.addScaled(mean, 1.0 / ST_POINTS, at(beat.jMillis() + (i + 0.5) * ST_MILLIS / ST_POINTS));
        }
        return Vectors.norm(mean);
    }

    private double[] at(double millis) {
        if (frank.isPresent()) {
            return Arrays.stream(frank.get())
                    .mapToDouble(index -> beat.at(index, millis))
                    .toArray();
        }
        double[] levels =
                SOURCES.stream().mapToDouble(lead -> beat.at(lead, millis)).toArray();
        return Arrays.stream(KORS).mapToDouble(row -> Vectors.dot(row, levels)).toArray();
    }
}

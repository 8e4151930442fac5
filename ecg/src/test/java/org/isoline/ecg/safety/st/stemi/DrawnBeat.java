package org.isoline.ecg.safety.st.stemi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.AveragedBeat.Origin;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.safety.measure.BeatMeasurer;
import org.isoline.ecg.signal.StandardLead;

/** A twelve-lead beat with a triangular QRS and a flat ST segment, measured as the engine measures it. */
final class DrawnBeat {
    private static final List<String> LEADS =
            Stream.of(StandardLead.values()).map(StandardLead::label).toList();
    private static final int ONSET = 300;

    private final float[] st = new float[LEADS.size()];
    private final float[] peaks = new float[LEADS.size()];
    private float tMicrovolts;
    private int rrMillis = 1000;
    private int qrsMillis = 90;
    private int peakMillis = 40;
    private int pEndMillis = -80;
    private int usable = -1;
    private Origin origin = Origin.CONDUCTED;

    DrawnBeat() {
        Arrays.fill(peaks, 1000);
    }

    DrawnBeat st(float microvolts, String... leads) {
        Stream.of(leads).forEach(lead -> st[LEADS.indexOf(lead)] = microvolts);
        return this;
    }

    DrawnBeat qrs(float microvolts, String... leads) {
        Stream.of(leads).forEach(lead -> peaks[LEADS.indexOf(lead)] = microvolts);
        return this;
    }

    DrawnBeat tWaves(float microvolts) {
        tMicrovolts = microvolts;
        return this;
    }

    DrawnBeat rrMillis(int millis) {
        rrMillis = millis;
        return this;
    }

    DrawnBeat qrsMillis(int millis) {
        qrsMillis = millis;
        return this;
    }

    DrawnBeat preExcited() {
        pEndMillis = -20;
        peakMillis = 90;
        return qrsMillis(130);
    }

    DrawnBeat origin(Origin where) {
        origin = where;
        return this;
    }

    DrawnBeat off(String lead) {
        usable &= ~(1 << LEADS.indexOf(lead));
        return this;
    }

    AveragedBeat at(int second) {
        float[][] waves = new float[LEADS.size()][];
        Arrays.setAll(waves, this::wave);
        Complex complex = new Complex(1000, LEADS, ONSET, waves, usable);
        Boundaries boundaries = new Boundaries(-10, 0, qrsMillis, 300, 400);
        List<LeadMeasurement> leads = IntStream.range(0, LEADS.size())
                .mapToObj(lead -> complex.usable(lead)
                        ? BeatMeasurer.measure(complex, boundaries, rrMillis, lead)
                        : LeadMeasurement.WITHHELD)
                .toList();
        return new AveragedBeat(second * 1_000_000L, 10, origin, rrMillis, complex, boundaries, leads);
    }

    private float[] wave(int lead) {
        float[] wave = new float[1000];
        Arrays.fill(wave, ONSET + pEndMillis - 70, ONSET + pEndMillis, 100);
        Arrays.fill(wave, ONSET + qrsMillis, ONSET + 400, st[lead]);
        Arrays.fill(wave, ONSET + 250, ONSET + 350, st[lead] + tMicrovolts);
        for (int millis = 0; millis < qrsMillis; millis++) {
            wave[ONSET + millis] = millis < peakMillis
                    ? peaks[lead] * millis / peakMillis
                    : st[lead] + (peaks[lead] - st[lead]) * (qrsMillis - millis) / (qrsMillis - peakMillis);
        }
        return wave;
    }
}

package org.isoline.lab.evaluation;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.recording.Recording;
import org.isoline.lab.analysis.Result;
import org.isoline.lab.scoring.Microvolts;
import org.isoline.recording.annotation.Annotation;

/** A copy of a plain record's samples, in microvolts, to add noise or a known ST shift to. */
final class AlteredSignal {
    private static final double NORMAL_SHARE = 0.96;
    private static final double SHORTEST_SECONDS = 1800;
    private static final double LONGEST_SECONDS = 7200;

    /** MIT-BIH's two noisiest records, and one whose pre-excitation comes and goes. */
    private static final Set<String> NOT_PLAIN = Set.of("105", "108", "230");

    private final AnnotatedRecord subject;
    private final SignalLayout layout;
    private final float[][] microvolts;

    private AlteredSignal(AnnotatedRecord subject) {
        this.subject = subject;
        try (Recording recording = Recording.open(subject.header())) {
            layout = recording.layout();
            microvolts = recording.readMicrovolts();
        }
    }

    /** Empty unless the record lasts from half an hour to two, and nearly all its beats are normal. */
    static Optional<AlteredSignal> ofPlain(AnnotatedRecord subject) {
        List<Annotation> beats = subject.expertBeats();
        long normal =
                beats.stream().filter(beat -> beat.code() == Annotation.NORMAL).count();
        double seconds = subject.summary().seconds();
        boolean plain = normal > 1
                && normal >= NORMAL_SHARE * beats.size()
                && seconds >= SHORTEST_SECONDS
                && seconds <= LONGEST_SECONDS
                && !NOT_PLAIN.contains(subject.summary().name());
        return plain ? Optional.of(new AlteredSignal(subject)) : Optional.empty();
    }

    /** The same for a record whatever other records are evaluated with it. */
    SplittableRandom random(String purpose) {
        return new SplittableRandom((subject.summary().name() + purpose).hashCode());
    }

    int leads() {
        return microvolts.length;
    }

    float[][] microvolts() {
        return microvolts;
    }

    float[] lead(int index) {
        return microvolts[index];
    }

    double rateHz() {
        return layout.sampleRateHz();
    }

    Result analyse() {
        return subject.analysis()
                .of(
                        subject.summary().name(),
                        new SignalLayout(rateHz(), layout.leads(), Collections.nCopies(leads(), 1.0)),
                        Microvolts.toBlock(microvolts));
    }
}

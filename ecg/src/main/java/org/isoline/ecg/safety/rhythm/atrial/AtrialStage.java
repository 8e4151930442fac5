package org.isoline.ecg.safety.rhythm.atrial;

import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelLoader;
import org.isoline.ecg.rhythm.AtrialStatus;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.snapshot.Fields;

/**
 * Finds the supraventricular beats among the conducted ones, tells the atrial rhythm, and counts ectopic beats. It goes
 * by the patient's clock, so what it knows outlives a stream.
 */
public final class AtrialStage {
    private final PWaveMeter meter = new PWaveMeter();
    private final AtrialClassifier classifier = new AtrialClassifier(AfModel.shipped(), Shipped.PREMATURE);
    private final VentricularEctopy ectopy = new VentricularEctopy();

    /** Both models bear on alarms, so no setting replaces them. {@code isoline train} refits them. */
    private static final class Shipped {
        static final Classifier PREMATURE = Classifier.read(
                ModelLoader.shipped().open(AtrialClassifier.PREMATURE_MODEL), PrematurityFeatures.COUNT);
    }

    public AtrialBeat measure(ClassifiedBeat beat, DetectionSignal signal) {
        return meter.measure(beat.beat(), beat.qrs(), signal);
    }

    /** The beat with its final class. A lasting run keeps its place in the average, or ST would go unwatched in it. */
    public TypedBeat classify(ClassifiedBeat classified, AtrialBeat measured) {
        TypedBeat beat = classified.beat();
        ectopy.add(beat.atMicros(), beat.type(), classified.clear());
        AtrialClassifier.Origin origin = classifier.add(measured);
        if (origin == AtrialClassifier.Origin.USUAL) {
            return beat;
        }
        return new TypedBeat(
                beat.index(),
                beat.fraction(),
                beat.atMicros(),
                BeatType.S,
                beat.paced(),
                beat.dominant() && origin == AtrialClassifier.Origin.RUN,
                beat.shapeEpoch(),
                beat.usableLeads(),
                beat.previousRr(),
                beat.nextRr(),
                beat.qrsMillis());
    }

    public AtrialStatus statusAt(long atMicros) {
        classifier.waitUntil(atMicros);
        ectopy.waitUntil(atMicros);
        return new AtrialStatus(
                classifier.rhythm(),
                classifier.sinceMicros(),
                classifier.confirmedMicros(),
                classifier.fibrillation().burdenPercentAt(atMicros),
                ectopy.beatsPerMinute(),
                ectopy.bigeminy());
    }

    /** Decides on the evidence so far, once the recording or the stay is over. */
    public void conclude() {
        classifier.fibrillation().conclude();
    }

    public void relearn() {
        meter.relearn();
    }

    public void transfer(Fields fields) {
        fields.group("waves", meter::transfer);
        fields.group("classifier", classifier::transfer);
        fields.group("ectopy", ectopy::transfer);
    }
}

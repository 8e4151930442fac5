package org.isoline.ecg.safety.rhythm;

import java.util.List;
import org.isoline.ecg.quality.LeadState;
import org.isoline.ecg.rhythm.AtrialStatus;
import org.isoline.ecg.rhythm.RhythmFindings;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.beats.BeatStage;
import org.isoline.ecg.safety.beats.LeadQuality;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.filter.FilterStage;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.snapshot.StreamStage;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/** Tells the rhythm and the state of the leads, once for every second of a stream. */
public final class RhythmStage implements StreamStage {
    private final SignalLayout layout;
    private final long startMicros;
    private final FilterStage filter;
    private final RhythmClassifier classifier;
    private List<RhythmStatus.Lead> leads;

    /** The second of the stream at whose end the next status is due. */
    private long dueSecond;

    public RhythmStage(SignalLayout layout, long startMicros, FilterStage filter) {
        this.layout = layout;
        this.startMicros = startMicros;
        this.filter = filter;
        classifier = new RhythmClassifier(filter.signal());
        leads = layout.leads().stream()
                .map(name -> new RhythmStatus.Lead(name, LeadState.GOOD, startMicros))
                .toList();
    }

    public void setRules(RhythmRules rules) {
        classifier.setRules(rules);
    }

    public void restartAt(long sample) {
        classifier.blindUntil(filter.signal().start());
        dueSecond = (long) (sample / layout.sampleRateHz()) + 1;
    }

    /** Notes whether a beat could have been seen in the newest frame. */
    public void afterFrame(boolean readable, boolean displaced) {
        if (!readable) {
            classifier.blindUntil(filter.signal().end());
        } else if (displaced) {
            classifier.displacedUntil(filter.signal().end());
        }
    }

    public void onDetection(long tick, boolean convincing) {
        classifier.onDetection(tick, convincing);
    }

    public void onBeat(ClassifiedBeat beat) {
        classifier.onBeat(beat);
    }

    /** The status, if the newest frame has completed a second. */
    public @Nullable RhythmStatus statusIfDue(BeatStage beats) {
        long nextSample = filter.conditioner().nextSample();
        if (nextSample < dueSecond * layout.sampleRateHz()) {
            return null;
        }
        dueSecond++;
        RhythmFindings findings = classifier.afterSecond(beats.decidedUntil());
        beats.quality().afterSecond(classifier.rhythm().ventricular());
        long atMicros = startMicros + layout.microsAt(nextSample);
        followLeads(beats.quality(), atMicros);
        return status(atMicros, beats, findings);
    }

    /** The status where the signal breaks off, once its last beats are in. */
    public RhythmStatus statusAtEnd(BeatStage beats) {
        return status(startMicros + layout.microsAt(filter.conditioner().nextSample()), beats, classifier.atEnd());
    }

    private RhythmStatus status(long atMicros, BeatStage beats, RhythmFindings findings) {
        return new RhythmStatus(
                atMicros,
                classifier.heartRate(),
                classifier.rhythm(),
                classifier.sinceMicros(),
                beats.paced(),
                leads,
                AtrialStatus.UNKNOWN,
                findings);
    }

    private void followLeads(LeadQuality quality, long atMicros) {
        for (int lead = 0; lead < leads.size(); lead++) {
            LeadState state = quality.stateOf(lead);
            if (state != leads.get(lead).state()) {
                RhythmStatus.Lead[] changed = leads.toArray(RhythmStatus.Lead[]::new);
                changed[lead] = new RhythmStatus.Lead(changed[lead].name(), state, atMicros);
                leads = List.of(changed);
            }
        }
    }

    @Override
    public void transfer(Fields known) {
        known.group("classifier", classifier::transfer);
    }

    @Override
    public void transferWorking(StateCodec codec) {
        classifier.transferWorking(codec);
        dueSecond = codec.transfer(dueSecond);
        leads = leads.stream()
                .map(lead -> new RhythmStatus.Lead(
                        lead.name(), codec.transfer(lead.state()), codec.transfer(lead.sinceMicros())))
                .toList();
    }

    @Override
    public int workingVersion() {
        return 1;
    }
}

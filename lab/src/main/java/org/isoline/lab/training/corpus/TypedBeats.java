package org.isoline.lab.training.corpus;

import java.util.function.Consumer;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.safety.beats.BeatStage;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.beats.typing.VentricularModel;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.safety.filter.FilterStage;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;

/** The engine as far as the typing of beats. */
final class TypedBeats {
    private final FilterStage filter;
    private final BeatStage beats;

    TypedBeats(SignalLayout layout, VentricularModel model) {
        filter = new FilterStage(layout, 0);
        beats = new BeatStage(filter, layout.leads().size(), QrsMethod.ISOLINE, model);
    }

    DetectionSignal signal() {
        return filter.signal();
    }

    void accept(SampleBlock block, Consumer<ClassifiedBeat> out) {
        if (!filter.followsOn(block)) {
            flush(out);
            filter.restartAt(block.firstSample());
            beats.restart();
        }
        BeatStage.Output output = outputTo(out);
        filter.accept(block, () -> {
            beats.quality().afterFrame();
            beats.advance(output);
        });
    }

    void flush(Consumer<ClassifiedBeat> out) {
        if (filter.flush()) {
            beats.flush(outputTo(out));
        }
    }

    private static BeatStage.Output outputTo(Consumer<ClassifiedBeat> out) {
        return new BeatStage.Output() {
            @Override
            public void onDetection(long tick, boolean convincing) {}

            @Override
            public void onBeat(ClassifiedBeat beat) {
                out.accept(beat);
            }
        };
    }
}

package org.isoline.ecg.safety.rhythm;

import static org.assertj.core.api.Assertions.assertThat;

import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.beats.typing.QrsShape;
import org.isoline.ecg.safety.beats.typing.ShapeContrast;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VentricularRunTest {
    private static ClassifiedBeat ventricularBeat(long atMicros, boolean clear) {
        return new ClassifiedBeat(
                new TypedBeat(0, 0, atMicros, BeatType.V, false, false, 0, 1, 0, 0, 160),
                clear,
                false,
                5,
                ShapeContrast.NONE,
                100,
                new float[1],
                new QrsShape(0, 1, new float[] {1}, 0, 0, 1));
    }

    @ParameterizedTest(name = "{3}")
    @CsvSource({
        "400 400 400 400 400, true, true, six fast beats",
        "400 400 400 400, true, false, five fast beats",
        "400 400 400 400 400, false, false, six beats lost in noise",
        "400 800 400 400, true, true, six fast beats of which one was missed",
        "1100 580 580 580 580 580, true, true, a lone beat and then six at just over 100",
        "1000 660 660 660 660 660 660, true, false, a pause and then a run at 90",
        "1000 1000 1000 1000 1000 1000, true, false, a slow ventricular rhythm"
    })
    void tellsATachycardia(String intervalsMillis, boolean clear, boolean tachycardia, String story) {
        VentricularRun run = new VentricularRun();
        long atMicros = 0;
        run.add(ventricularBeat(atMicros, clear), RhythmRules.DEFAULT);
        for (String interval : intervalsMillis.split(" ")) {
            atMicros += 1000 * Long.parseLong(interval);
            run.add(ventricularBeat(atMicros, clear), RhythmRules.DEFAULT);
        }

        assertThat(run.tachycardia()).as(story).isEqualTo(tachycardia);
    }
}

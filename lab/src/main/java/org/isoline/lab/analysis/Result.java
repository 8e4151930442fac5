package org.isoline.lab.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.ischemia.BeatLabel;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;

/**
 * All that the engine found in a recording.
 *
 * @param labelled the indexes of the beats that the beat classifier judged
 * @param ischemic those of them that it called ischemic
 */
public record Result(Summary summary, List<Beat> beats, BitSet labelled, BitSet ischemic, List<TrendPoint> trend) {
    static final class Builder implements Details {
        private final List<Beat> beats = new ArrayList<>();
        private final BitSet labelled = new BitSet();
        private final BitSet ischemic = new BitSet();
        private final List<TrendPoint> trend = new ArrayList<>();

        @Override
        public void onBeat(Beat beat, Complex single) {
            beats.add(beat);
        }

        @Override
        public void onBeatLabel(BeatLabel label) {
            labelled.set(beats.size() - 1);
            ischemic.set(beats.size() - 1, label.ischemic());
        }

        @Override
        public void onTrend(TrendPoint point) {
            trend.add(point);
        }

        Result build(Summary summary) {
            return new Result(summary, beats, labelled, ischemic, trend);
        }
    }
}

package org.isoline.ecg.benchmark;

import java.util.concurrent.TimeUnit;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.BedMonitor;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.beats.BeatStage;
import org.isoline.ecg.safety.beats.detection.QrsDetector;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.filter.Conditioner;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.safety.filter.FilterStage;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ecg.state.StateCodec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** The time that one second of a {@link BenchmarkSignal} takes. Each stage includes those before it. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class StageBenchmark {
    private static final int STATE_VERSION = 1;

    /** One of each stage, all fresh. A benchmark drives only one. */
    @State(Scope.Thread)
    public static class Stages {
        private final BenchmarkSignal feed = new BenchmarkSignal();
        private final Conditioner conditioner = new Conditioner(feed.layout(), 0);
        private final FilterStage filter = new FilterStage(feed.layout(), 0);
        private final BeatStage beats =
                new BeatStage(filter, feed.layout().leads().size(), QrsMethod.ISOLINE);
        private final BedMonitor bed = new BedMonitor(AnalysisSettings.DEFAULT);
        private final StayMonitor stay = new StayMonitor("stay");
        private final SampleStream stream = new SampleStream("stream", 0, feed.layout());
        private final Sink sink = new Sink();

        @Setup
        public void start() {
            conditioner.restartAt(0);
            filter.restartAt(0);
            beats.restart();
            bed.startStream(feed.layout(), 0);
        }

        private void monitorStay() {
            stay.accept(Chunk.recorded(stream, feed.nextSecond()), sink);
        }
    }

    /** A detector of each method. */
    @State(Scope.Thread)
    public static class Detecting {
        @Param
        QrsMethod method;

        private QrsDetector detector;

        @Setup
        public void start(Stages stages) {
            detector = new QrsDetector(
                    new DetectionSignal(stages.conditioner, stages.feed.layout().leads()), method);
            detector.restart();
        }
    }

    /** A stay that has been monitored for ten minutes. */
    @State(Scope.Thread)
    public static class Monitored {
        private StayMonitor stay;
        private byte[] snapshot;

        @Setup
        public void start(Stages stages) {
            for (int second = 0; second < 600; second++) {
                stages.monitorStay();
            }
            stay = stages.stay;
            snapshot = StateCodec.save(STATE_VERSION, stay::transfer);
        }
    }

    @Benchmark
    public void conditioning(Stages stages) {
        stages.conditioner.accept(stages.feed.nextSecond(), () -> {});
    }

    @Benchmark
    public void qrsDetection(Stages stages, Detecting detecting, Blackhole beats) {
        stages.conditioner.accept(stages.feed.nextSecond(), () -> detecting.detector.advance(beats::consume));
    }

    @Benchmark
    public void beatTracking(Stages stages) {
        stages.filter.accept(stages.feed.nextSecond(), () -> {
            stages.beats.quality().afterFrame();
            stages.beats.advance(stages.sink);
        });
    }

    @Benchmark
    public void bedMonitor(Stages stages) {
        stages.bed.accept(stages.feed.nextSecond(), stages.sink);
    }

    @Benchmark
    public void stayMonitor(Stages stages) {
        stages.monitorStay();
    }

    @Benchmark
    public byte[] saveSnapshot(Monitored monitored) {
        return StateCodec.save(STATE_VERSION, monitored.stay::transfer);
    }

    @Benchmark
    public StayMonitor restoreSnapshot(Monitored monitored) {
        StayMonitor restored = new StayMonitor("stay");
        StateCodec.restore(STATE_VERSION, monitored.snapshot, restored::transfer);
        return restored;
    }

    /** Holds on to the latest results, so that making them cannot be optimised away. */
    private static final class Sink implements BeatStage.Output, StayListener {
        private final Object[] latest = new Object[3];

        @Override
        public void onDetection(long tick, boolean convincing) {}

        @Override
        public void onBeat(ClassifiedBeat beat) {
            latest[0] = beat;
        }

        @Override
        public void onRhythm(RhythmStatus status) {
            latest[1] = status;
        }

        @Override
        public void onTrend(TrendPoint point) {
            latest[2] = point;
        }
    }
}

package org.isoline.lab.training;

import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isoline.ecg.advice.AdviceStage;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.diagnosis.Opinion;
import org.isoline.ecg.ischemia.BeatMethod;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.BedMonitor;
import org.isoline.ecg.monitor.MonitorListener;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.lab.report.Table;
import org.isoline.lab.statistics.Estimate;

/** What the models add to the cost of a bed, on twenty minutes of a simulated one with twelve leads at 250 Hz. */
final class CostStudy {
    private static final int ROUNDS = 60;
    private static final Script PATIENT = Script.patient(1).sinus(Duration.ofMinutes(20), 75);

    private static final Methods EVERY_OPINION =
            new Methods(BeatMethod.RULES, EnumSet.allOf(Opinion.class), Methods.DEFAULT.anomalyFalseAlarmRate());

    private CostStudy() {}

    static void run(StudyResults results) {
        List<SampleBlock> seconds = PATIENT.blocks((int) PATIENT.layout().sampleRateHz());
        Map<String, Runnable> engines = new LinkedHashMap<>();
        engines.put("Signal analysis alone", () -> run(seconds, new MonitorListener() {}));
        engines.put("With the default methods", () -> run(seconds, new Diagnosis(Methods.DEFAULT)));

        engines.put("With every opinion too", () -> run(seconds, new Diagnosis(EVERY_OPINION)));
        // The engines take turns, so that a busy moment cannot fall on one alone.
        Map<String, Double> least = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            engines.forEach((name, engine) -> least.merge(name, Cost.microseconds(engine) / seconds.size(), Math::min));
        }
        double alone = least.values().iterator().next();
        Table table = new Table("Engine", "µs for a second of signal", "More, %");
        least.forEach((name, cost) ->
                table.row(name, Estimate.format(cost, 0), Estimate.format(100 * (cost / alone - 1), 0)));
        results.add("Cost of a bed", table);
    }

    private static void run(List<SampleBlock> blocks, MonitorListener listener) {
        BedMonitor monitor = new BedMonitor(AnalysisSettings.DEFAULT);
        monitor.startStream(PATIENT.layout(), 0);
        blocks.forEach(block -> monitor.accept(block, listener));
    }

    /** The diagnosis stage, without the ordering and the alarms that a stay has around it. */
    private static final class Diagnosis implements MonitorListener {
        private final AdviceStage diagnoser;

        Diagnosis(Methods methods) {
            diagnoser = new AdviceStage(methods, Models.shipped());
        }

        @Override
        public void onBeat(Beat beat, Complex single) {
            diagnoser.onBeat(beat, single, finding -> {});
        }

        @Override
        public void onAverage(AveragedBeat average) {
            diagnoser.onAverage(average, finding -> {});
        }

        @Override
        public void onTrend(TrendPoint point) {
            diagnoser.onTrend(point);
        }
    }
}

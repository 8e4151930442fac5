package org.isoline.lab.training;

import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.diagnosis.Opinion;
import org.isoline.ecg.ischemia.BeatMethod;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.BedMonitor;
import org.isoline.ecg.monitor.MonitorListener;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.lab.report.Table;
import org.isoline.lab.statistics.Estimate;

/** What the models add to the cost of a bed, on twenty minutes of a simulated one with twelve leads at 250 Hz. */
final class CostStudy {
    private static final int ROUNDS = 40;
    private static final Script PATIENT = Script.patient(1).sinus(Duration.ofMinutes(20), 75);

    private static final Methods EVERY_OPINION =
            new Methods(BeatMethod.RULES, EnumSet.allOf(Opinion.class), Methods.DEFAULT.anomalyFalseAlarmRate());

    private CostStudy() {}

    static void run(Results results) {
        List<SampleBlock> seconds = PATIENT.blocks((int) PATIENT.layout().sampleRateHz());
        Map<String, Runnable> engines = new LinkedHashMap<>();
        engines.put("Signal analysis alone", () -> signalAlone(seconds));
        engines.put(
                "The default: with ordering, alarms, STEMI criteria, twelve-lead model and `rules`",
                () -> stay(seconds, Methods.DEFAULT));

        engines.put("The default with every opinion", () -> stay(seconds, EVERY_OPINION));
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

    private static void signalAlone(List<SampleBlock> blocks) {
        BedMonitor monitor = new BedMonitor(AnalysisSettings.DEFAULT);
        MonitorListener nobody = new MonitorListener() {};
        monitor.startStream(PATIENT.layout(), 0);
        blocks.forEach(block -> monitor.accept(block, nobody));
    }

    private static void stay(List<SampleBlock> blocks, Methods methods) {
        StayMonitor monitor = new StayMonitor("cost", AnalysisSettings.DEFAULT, methods, Models.shipped());
        SampleStream stream = new SampleStream("cost", 0, PATIENT.layout());
        StayListener nobody = new StayListener() {};
        blocks.forEach(block -> monitor.accept(Chunk.recorded(stream, block), nobody));
    }
}

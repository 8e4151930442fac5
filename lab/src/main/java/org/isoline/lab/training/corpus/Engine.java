package org.isoline.lab.training.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.BedMonitor;
import org.isoline.ecg.monitor.MonitorListener;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ingest.recording.Recording;
import org.isoline.lab.analysis.Workers;

/** Takes training examples from the same engine that runs at the bedside. */
public final class Engine {
    /** A listener that also sees each block before the engine does. */
    interface Listener extends MonitorListener {
        default void onBlock(SampleBlock block) {}
    }

    private Engine() {}

    static void run(Recording recording, Listener listener) {
        BedMonitor monitor = new BedMonitor(AnalysisSettings.DEFAULT);
        monitor.startStream(recording.layout(), 0);
        recording.forEachBlock(block -> {
            listener.onBlock(block);
            monitor.accept(block, listener);
        });
        monitor.finish(listener);
        monitor.closeEpisodes(listener);
    }

    static List<AveragedBeat> averages(Path file) {
        List<AveragedBeat> averages = new ArrayList<>();
        try (Recording recording = Recording.open(file)) {
            run(recording, new Listener() {
                @Override
                public void onAverage(AveragedBeat average) {
                    averages.add(average);
                }
            });
        }
        return averages;
    }

    /** On every core, with the results in order. */
    public static <T, R> List<R> each(List<T> items, Function<T, R> work) {
        List<R> results = new ArrayList<>();
        Workers.forThisMachine().run(items, work, results::add);
        return results;
    }
}

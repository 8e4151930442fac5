package org.isoline.lab.training.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.BedMonitor;
import org.isoline.ecg.monitor.MonitorListener;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.signal.StandardLead;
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
        run(recording, recording.layout().leads(), listener);
    }

    /** The engine is given only those of the recording's leads that are among {@code leads}. */
    private static void run(Recording recording, List<String> leads, Listener listener) {
        SignalLayout all = recording.layout();
        List<Integer> kept = IntStream.range(0, all.leads().size())
                .filter(lead -> leads.contains(all.leads().get(lead)))
                .boxed()
                .toList();
        BedMonitor monitor = new BedMonitor(AnalysisSettings.DEFAULT);
        monitor.startStream(
                new SignalLayout(
                        all.sampleRateHz(),
                        kept.stream().map(all.leads()::get).toList(),
                        kept.stream().map(all.microvoltsPerUnit()::get).toList()),
                0);
        recording.forEachBlock(whole -> {
            SampleBlock block = new SampleBlock(
                    whole.firstSample(),
                    kept.stream().map(lead -> whole.counts()[lead]).toArray(short[][]::new));
            listener.onBlock(block);
            monitor.accept(block, listener);
        });
        monitor.finish(listener);
        monitor.closeEpisodes(listener);
    }

    /** Of the standard leads. */
    static List<AveragedBeat> averages(Path file) {
        return averages(
                file, StandardBeat.LEADS.stream().map(StandardLead::label).toList());
    }

    static List<AveragedBeat> averages(Path file, List<String> leads) {
        List<AveragedBeat> averages = new ArrayList<>();
        try (Recording recording = Recording.open(file)) {
            run(recording, leads, new Listener() {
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

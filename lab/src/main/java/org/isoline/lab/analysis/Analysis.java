package org.isoline.lab.analysis;

import java.util.function.Consumer;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ingest.recording.Recording;

/** Runs recordings through the bedside engine. Time 0 is the recording's first sample. */
public record Analysis(AnalysisSettings settings, Methods methods, Models models, Limits limits) {
    /** What a bed gets when nothing is configured. */
    public static Analysis standard() {
        return new Analysis(AnalysisSettings.DEFAULT, Methods.DEFAULT, Models.shipped(), Limits.DEFAULT);
    }

    Summary run(Recording recording, Consumer<Beat> beats, Consumer<TrendPoint> trend, Consumer<Finding> findings) {
        StayMonitor monitor = new StayMonitor(recording.name(), settings, methods, models);
        monitor.setWardLimits(limits);
        Collector collector = new Collector(beats, trend, findings);
        SampleStream stream = new SampleStream("recording", 0, recording.layout());
        recording.forEachBlock(block -> monitor.accept(Chunk.recorded(stream, block), collector));
        monitor.finish(collector);
        return collector.summarise(recording, monitor.twelveLead().orElse(null));
    }
}

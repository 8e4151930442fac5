package org.isoline.lab.analysis;

import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.BedMonitor;
import org.isoline.ecg.monitor.MonitorListener;
import org.isoline.ingest.recording.Recording;

/** Runs recordings through the bedside engine. Time 0 is the recording's first sample. */
public record Analysis(AnalysisSettings settings) {
    public static final Analysis DEFAULT = new Analysis(AnalysisSettings.DEFAULT);

    void run(Recording recording, MonitorListener listener) {
        BedMonitor monitor = new BedMonitor(settings);
        monitor.startStream(recording.layout(), 0);
        recording.forEachBlock(block -> monitor.accept(block, listener));
        monitor.finish(listener);
        monitor.closeEpisodes(listener);
    }
}

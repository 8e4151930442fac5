package org.isoline.lab.analysis;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.ischemia.BeatMethod;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.recording.Recording;

/** Runs recordings through the bedside engine. Time 0 is the recording's first sample. */
public record RecordingAnalysis(
        AnalysisSettings settings, Methods methods, Models models, Limits limits, PatientContext patient) {
    private static final double ACCURATE_FROM_HZ = 100;

    /** What a bed gets when nothing is configured or known. */
    public static RecordingAnalysis standard() {
        return new RecordingAnalysis(
                AnalysisSettings.DEFAULT, Methods.DEFAULT, Models.shipped(), Limits.DEFAULT, PatientContext.UNKNOWN);
    }

    public RecordingAnalysis with(QrsMethod method) {
        return new RecordingAnalysis(settings.withQrsMethod(method), methods, models, limits, patient);
    }

    public RecordingAnalysis with(BeatMethod method) {
        return new RecordingAnalysis(
                settings,
                new Methods(method, methods.opinions(), methods.anomalyFalseAlarmRate()),
                models,
                limits,
                patient);
    }

    public RecordingAnalysis with(PatientContext known) {
        return new RecordingAnalysis(settings, methods, models, limits, known);
    }

    /** With the file's age and sex where none are known. */
    RecordingAnalysis completedFrom(Recording recording) {
        PatientContext stated = recording.patient();
        return with(new PatientContext(
                patient.ageYears() == null ? stated.ageYears() : patient.ageYears(),
                patient.sex() == PatientContext.Sex.UNKNOWN ? stated.sex() : patient.sex(),
                patient.chestPain(),
                patient.painOnsetMicros(),
                patient.riskFactors(),
                patient.troponins()));
    }

    /** Keeps every beat and trend point in memory. */
    public Result of(Recording recording) {
        Result.Builder details = new Result.Builder();
        return details.build(run(recording, details));
    }

    /** For a signal that was made in memory. */
    public Result of(String name, SignalLayout layout, SampleBlock whole) {
        Result.Builder details = new Result.Builder();
        Run run = new Run(this, name, layout, details);
        run.accept(whole);
        return details.build(run.finish(whole.endSample() / layout.sampleRateHz(), List.of()));
    }

    Summary run(Recording recording, Details details) {
        Run run = new Run(completedFrom(recording), recording.name(), recording.layout(), details);
        recording.forEachBlock(run::accept);
        List<String> notes = new ArrayList<>(recording.notes());
        if (recording.layout().sampleRateHz() < ACCURATE_FROM_HZ) {
            notes.add("under 100 samples a second, beat types, wave boundaries and ST levels are less accurate");
        }
        return run.finish(recording.seconds(), notes);
    }
}

package org.isoline.ecg.advice;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.BedMonitor;
import org.isoline.ecg.monitor.MonitorListener;
import org.isoline.ecg.simulation.Script;
import org.junit.jupiter.api.Test;

class AdviceFailuresTest {
    private static AveragedBeat average() {
        Script script = Script.patient(1).sinus(ofSeconds(20));
        List<AveragedBeat> averages = new ArrayList<>();
        BedMonitor monitor = new BedMonitor(AnalysisSettings.DEFAULT);
        monitor.startStream(script.layout(), 0);
        monitor.accept(script.block(), new MonitorListener() {
            @Override
            public void onAverage(AveragedBeat average) {
                averages.add(average);
            }
        });
        return averages.get(0);
    }

    @Test
    void aMethodThatThrowsCostsItsFindingAndIsToldOfOnceAMinute() {
        AveragedBeat good = average();
        AveragedBeat withoutMeasurements = new AveragedBeat(
                good.atMicros(),
                good.beats(),
                good.origin(),
                good.rrMillis(),
                good.complex(),
                good.boundaries(),
                List.of());
        AdviceStage advice = new AdviceStage(Methods.DEFAULT, Models.shipped());
        List<Finding> findings = new ArrayList<>();

        advice.onAverage(withoutMeasurements, findings::add);
        advice.onEpisode(new Episode(EpisodeKind.ST, null, 0, 0, 0, true, 100, Cause.ISCHEMIA), findings::add);
        advice.onAverage(withoutMeasurements, findings::add);
        assertThat(findings).extracting(Finding::kind).containsOnlyOnce("advice-failed");
    }

    @Test
    void aListenersOwnFailureIsNotSwallowed() {
        AdviceStage advice = new AdviceStage(Methods.DEFAULT, Models.shipped());

        assertThatThrownBy(() -> advice.onAverage(average(), finding -> {
                    throw new IllegalStateException("the listener's");
                }))
                .hasMessage("the listener's");
    }
}

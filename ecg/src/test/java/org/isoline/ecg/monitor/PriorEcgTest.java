package org.isoline.ecg.monitor;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.ecg.alarm.Condition.STEMI_PATTERN;
import static org.isoline.ecg.alarm.Condition.ST_ELEVATION;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.safety.st.prior.BeatLevels;
import org.isoline.ecg.safety.st.prior.PriorVerdict;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriorEcgTest {
    private static Script elevatedBy(double microvolts) {
        return Script.patient(1).elevation(Territory.INFERIOR, microvolts, ofSeconds(0));
    }

    private static BeatLevels restingEcg(Script patient) {
        Script script = patient.sinus(ofSeconds(10));
        List<AveragedBeat> averages = new ArrayList<>();
        MonitorListener listener = new MonitorListener() {
            @Override
            public void onAverage(AveragedBeat average) {
                averages.add(average);
            }
        };
        BedMonitor monitor = new BedMonitor(AnalysisSettings.DEFAULT);
        monitor.startStream(script.layout(), 0);
        monitor.accept(script.block(), listener);
        monitor.finish(listener);
        return BeatLevels.of(averages.get(0));
    }

    private static Bedside attach(Bedside bed, BeatLevels prior) {
        bed.monitor.alarms().stage().priorEcg().attach(prior);
        return bed;
    }

    @Test
    void elevationThatWasThereIsCalledOldAndAlarmsJustAsWithoutAPriorEcg() {
        Script arrivesElevated = elevatedBy(300).sinus(ofSeconds(100));
        Bedside without = Bedside.played(arrivesElevated);
        Bedside bed = attach(new Bedside(arrivesElevated), restingEcg(elevatedBy(300)))
                .playToEnd();

        assertThat(bed.last(STEMI_PATTERN).summary()).contains("old, as in the prior ECG");
        assertThat(bed.last(STEMI_PATTERN).evidence().notes()).contains("against the prior ECG: old in II, III, aVF");
        assertThat(bed.alarms)
                .usingRecursiveFieldByFieldElementComparatorOnFields("kind", "condition", "priority", "atMicros")
                .containsExactlyElementsOf(without.alarms);
    }

    @Test
    void anOpenAlarmSaysWhatIsNewOnceAPriorEcgIsAttachedAndNoLongerOnceItIsRemoved() {
        Bedside bed = new Bedside(elevatedBy(300).sinus(ofSeconds(130))).playUntil(95);
        assertThat(bed.last(STEMI_PATTERN).summary()).doesNotContain("prior");

        attach(bed, restingEcg(Script.patient(1))).saveAndRestore();
        assertThat(bed.playUntil(120).last(STEMI_PATTERN).summary()).contains("new since the prior ECG");
        assertThat(bed.last(STEMI_PATTERN).priority()).isEqualTo(Priority.HIGH);

        AlarmEvent removed = attach(bed, BeatLevels.NONE).playToEnd().last(STEMI_PATTERN);
        assertThat(removed.summary()).doesNotContain("prior");
        assertThat(removed.priority()).isEqualTo(Priority.HIGH);
    }

    @Test
    void aRiseThatBeganBeforeTheReferenceWasLearntCountsInFull() {
        Script script = elevatedBy(70)
                .sinus(ofSeconds(70))
                .elevation(Territory.INFERIOR, 260, ofSeconds(5))
                .sinus(ofSeconds(70));

        assertThat(Bedside.played(script).events(ST_ELEVATION))
                .isNotEmpty()
                .noneMatch(event -> event.priority() == Priority.HIGH);
        assertThat(attach(new Bedside(script), restingEcg(Script.patient(1)))
                        .playToEnd()
                        .events(ST_ELEVATION))
                .anyMatch(event -> event.priority() == Priority.HIGH
                        && event.evidence().notes().contains("priority raised: new since the prior ECG"));
    }

    @Test
    void aChangeBackToThePriorEcgsElevationIsNeitherSilencedNorCalledOld() {
        Script script = Script.patient(1)
                .sinus(ofSeconds(70))
                .elevation(Territory.INFERIOR, 300, ofSeconds(5))
                .sinus(ofSeconds(80));
        Bedside bed = attach(new Bedside(script), restingEcg(elevatedBy(300))).playToEnd();

        assertThat(bed.last(ST_ELEVATION).priority()).isEqualTo(Priority.HIGH);
        assertThat(bed.alarms).noneMatch(event -> event.summary().contains("old"));
        assertThat(bed.last(STEMI_PATTERN).evidence().notes())
                .contains("against the prior ECG: returned in II, III, aVF");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 150, 150, 90, NEW",
        "150, 150, 260, 260, 90, NEW",
        "150, 150, 220, 220, 90, LARGER",
        "150, 150, 160, 300, 90, LARGER",
        "150, 150, 160, 160, 90, OLD",
        "300, 300, 120, 120, 90, OLD",
        "-200, -200, 20, 20, 90, NONE",
        "10, 10, 30, 30, 90, NONE",
        "0, 0, 300, 300, 150, UNKNOWN"
    })
    void aShiftIsJudgedAlikeUpAndDown(
            double j, double st, double jNow, double stNow, double qrs, PriorVerdict verdict) {
        for (int sign : new int[] {1, -1}) {
            BeatLevels prior = new BeatLevels(Map.of("V2", sign * j), Map.of("V2", sign * st), 90);
            BeatLevels now = new BeatLevels(Map.of("V2", sign * jNow), Map.of("V2", sign * stNow), qrs);
            assertThat(PriorVerdict.of(prior, now, "V2", sign)).isEqualTo(verdict);
            assertThat(PriorVerdict.of(prior, now, "V3", sign)).isEqualTo(PriorVerdict.UNKNOWN);
        }
    }
}

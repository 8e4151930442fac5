package org.isoline.ecg.advice;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.isoline.ecg.advice.infarction.FewLeadsModel;
import org.isoline.ecg.advice.infarction.TwelveLeadModel;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.diagnosis.Opinion;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.infarction.Site;
import org.isoline.ecg.ischemia.BeatLabel;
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
import org.isoline.ecg.simulation.Territory;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.state.StateCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The diagnosis stage inside the whole engine, on simulated patients. */
class DiagnosisTest {
    private static final Methods EVERYTHING =
            new Methods(BeatMethod.KARHUNEN_LOEVE, EnumSet.allOf(Opinion.class), 0.05);

    private static final class Stay implements StayListener {
        final List<Finding> findings = new ArrayList<>();
        final List<BeatLabel> labels = new ArrayList<>();
        final List<AlarmEvent> alarms = new ArrayList<>();
        StayMonitor monitor;

        Stay(Script script) {
            this(script, 250, block -> Methods.DEFAULT, false);
        }

        /** With {@code restoring}, each block goes to a new monitor that has only the saved state. */
        Stay(Script script, int blockSamples, Function<SampleBlock, Methods> methods, boolean restoring) {
            SampleStream stream = new SampleStream("1", 0, script.layout());
            List<SampleBlock> blocks = script.blocks(blockSamples);
            monitor = monitor(methods.apply(blocks.get(0)));
            for (SampleBlock block : blocks) {
                if (restoring) {
                    byte[] saved = StateCodec.save(1, monitor::transfer);
                    monitor = monitor(methods.apply(block));
                    StateCodec.restore(1, saved, monitor::transfer);
                    assertThat(monitor.needsRecovery()).isFalse();
                }
                monitor.accept(Chunk.recorded(stream, block), this);
            }
            monitor.finish(this);
        }

        private static StayMonitor monitor(Methods methods) {
            return new StayMonitor("stay", AnalysisSettings.DEFAULT, methods, Models.shipped());
        }

        List<Finding> by(String model) {
            return findings.stream()
                    .filter(finding -> finding.model().equals(model))
                    .toList();
        }

        @Override
        public void onFinding(Finding finding) {
            findings.add(finding);
        }

        @Override
        public void onBeatLabel(BeatLabel label) {
            labels.add(label);
        }

        @Override
        public void onAlarm(AlarmEvent event) {
            alarms.add(event);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ANTERIOR, anterior descending",
        "INFERIOR, right coronary",
        "LATERAL, circumflex",
        "POSTERIOR, circumflex"
    })
    void aPatientWhoArrivesElevatedIsPagedAfterAMinute(Territory territory, String artery) {
        Stay stay = new Stay(
                Script.patient(1).elevation(territory, 400, Duration.ZERO).sinus(ofSeconds(75)));

        assertThat(stay.alarms.get(0).condition()).isEqualTo(Condition.STEMI_PATTERN);
        assertThat(stay.alarms.get(0).priority()).isEqualTo(Priority.HIGH);
        assertThat(stay.alarms.get(0).atMicros() / 1e6).isBetween(60.0, 70.0);
        assertThat(stay.by(TwelveLeadModel.NAME))
                .isNotEmpty()
                .allMatch(reading -> reading.summary().endsWith("a low figure rules nothing out"));
        assertThat(stay.by("esc-0-1h")).singleElement().satisfies(finding -> {
            assertThat(finding.summary()).isEqualTo("Suspected STEMI");
            assertThat(finding.reasons().get(0)).contains(territory.name().toLowerCase(Locale.ROOT), artery);
        });
    }

    @ParameterizedTest
    @CsvSource({"ANTERIOR, ANTERIOR", "INFERIOR, INFERIOR", "LATERAL, LATERAL", "POSTERIOR, POSTERIOR"})
    void elevationWithoutQWavesIsReadAsAnInfarctionAtItsSite(Territory territory, Site site) {
        for (int seed = 1; seed <= 3; seed++) {
            Stay atRest = new Stay(Script.patient(seed).sinus(ofSeconds(10)));
            Stay injured = new Stay(Script.patient(seed)
                    .elevation(territory, 600, Duration.ZERO)
                    .sinus(ofSeconds(10)));

            assertThat(atRest.monitor.twelveLead().orElseThrow().infarction()).isLessThan(0.2);
            assertThat(injured.monitor.twelveLead().orElseThrow().infarction()).isGreaterThan(0.5);
            assertThat(injured.monitor.twelveLead().orElseThrow().site()).isEqualTo(site);
        }
    }

    @Test
    void aRoutineReadingThatIsPostponedIsMadeAfterwards() {
        Script script = Script.patient(1).sinus(ofSeconds(60));
        SampleStream stream = new SampleStream("1", 0, script.layout());
        List<SampleBlock> halves = script.blocks((int) script.samples() / 2);
        StayMonitor monitor = new StayMonitor("a");

        monitor.postponeAdvice(true);
        monitor.accept(Chunk.recorded(stream, halves.get(0)), new StayListener() {});
        assertThat(monitor.twelveLead()).isEmpty();

        monitor.postponeAdvice(false);
        monitor.accept(Chunk.recorded(stream, halves.get(1)), new StayListener() {});
        assertThat(monitor.twelveLead()).isPresent();
    }

    @Test
    void aBedWithFiveElectrodesGetsAReadingEachMinuteAndAnInferiorInfarctionIsPaged() {
        Script bed = Script.patient(1).leads("I", "II", "V2");
        Stay atRest = new Stay(bed.sinus(ofSeconds(85)), 2500, block -> Methods.DEFAULT, true);
        Stay injured = new Stay(Script.patient(1)
                .leads("I", "II", "V2")
                .elevation(Territory.INFERIOR, 400, Duration.ZERO)
                .sinus(ofSeconds(75)));

        assertThat(atRest.by(FewLeadsModel.NAME)).hasSize(2);
        assertThat(atRest.monitor.twelveLead()).isEmpty();
        assertThat(atRest.monitor.fewLeads().orElseThrow().leads()).hasSize(7);
        assertThat(atRest.monitor.fewLeads().orElseThrow().infarction()).isLessThan(0.3);
        assertThat(injured.monitor.fewLeads().orElseThrow().infarction()).isGreaterThan(0.5);
        assertThat(injured.alarms.get(0).priority()).isEqualTo(Priority.HIGH);
    }

    @Test
    void aTwelveLeadBedThatLosesItsChestLeadsIsStillReadFromTheRest() {
        Stay stay = new Stay(Script.patient(1)
                .sinus(ofSeconds(20))
                .leadOff("V1", "V2", "V3", "V4")
                .sinus(ofSeconds(65)));

        assertThat(stay.by(FewLeadsModel.NAME))
                .singleElement()
                .extracting(finding -> finding.labels().get("leads"))
                .isEqualTo("I, II, III, aVR, aVL, aVF, V5, V6");
        assertThat(stay.monitor.fewLeads()).isEmpty();
    }

    @Test
    void aPatientWhoArrivesInAWideTachycardiaGetsOneReadingThatIsCalledUnreliable() {
        Script script = Script.patient(1).ventricularTachycardia(ofSeconds(10), 160);
        AdviceStage advice = new AdviceStage(Methods.DEFAULT, Models.shipped());
        List<Finding> findings = new ArrayList<>();
        BedMonitor bed = new BedMonitor(AnalysisSettings.DEFAULT);
        bed.startStream(script.layout(), 0);

        bed.accept(script.block(), new MonitorListener() {
            @Override
            public void onBeat(Beat beat, Complex single) {
                Beat wide = new Beat(beat.atMicros(), BeatType.V, false, false, beat.rrMillis(), beat.boundaries());
                advice.onBeat(wide, single, findings::add);
            }
        });

        assertThat(findings)
                .singleElement()
                .satisfies(reading -> assertThat(reading.reasons()).anyMatch(why -> why.contains("unreliable")));
    }

    @Test
    void halfAMinuteOfElevationIsNoStemiPattern() {
        Stay stay = new Stay(Script.patient(1)
                .elevation(Territory.ANTERIOR, 400, Duration.ZERO)
                .sinus(ofSeconds(35))
                .recovery(Duration.ZERO)
                .sinus(ofSeconds(50)));

        assertThat(stay.alarms).noneMatch(alarm -> alarm.condition() == Condition.STEMI_PATTERN);
    }

    @Test
    void twelveLeadsAreReadEveryMinuteAndWhenAnEpisodeOpens() {
        Stay stay = new Stay(Script.patient(2)
                .sinus(ofSeconds(120))
                .depression(250, Duration.ZERO)
                .sinus(ofSeconds(60)));

        List<Finding> readings = stay.by(TwelveLeadModel.NAME);
        assertThat(readings)
                .hasSize(4)
                .allMatch(reading -> reading.modelVersion()
                        .equals(Models.shipped().twelveLead().version()));
        assertThat(readings)
                .extracting(reading -> reading.atMicros() / 1_000_000)
                .startsWith(10L, 70L, 130L);
        assertThat(readings.get(3).values().get("stTChange"))
                .isGreaterThan(readings.get(0).values().get("stTChange") + 0.2);
    }

    @Test
    void tenSecondsOfTheEightIndependentLeadsAreEnoughAndSevenAreNot() {
        Script script = Script.patient(3).sinus(ofSeconds(10));
        double ofTwelve = new Stay(script).monitor.twelveLead().orElseThrow().infarction();

        assertThat(new Stay(script.leads("I", "II", "V1", "V2", "V3", "V4", "V5", "V6"))
                        .monitor
                        .twelveLead()
                        .orElseThrow()
                        .infarction())
                .isCloseTo(ofTwelve, within(0.01));
        assertThat(new Stay(script.leads("I", "II", "V1", "V2", "V3", "V4", "V5")).monitor.twelveLead())
                .isEmpty();
    }

    @Test
    void aFlatLineGivesNoFindingByAnyMethod() {
        Stay stay = new Stay(
                Script.patient(1).sampleRateHz(1000).noise(0).wander(0).asystole(ofSeconds(25)),
                1000,
                block -> EVERYTHING,
                false);

        assertThat(stay.findings).isEmpty();
        assertThat(stay.labels).isEmpty();
    }

    @Test
    void everyMethodGivesTheSameFindingsWhateverTheChunksAndRestarts() {
        Script script = Script.patient(4)
                .sampleRateHz(1000)
                .leads("I", "II", "V1", "V2", "V3", "V4", "V5", "V6")
                .sinus(ofSeconds(320))
                .elevation(Territory.ANTERIOR, 400, ofSeconds(5))
                .sinus(ofSeconds(70));

        Stay whole = new Stay(script, 60_000, block -> EVERYTHING, false);
        Stay broken = new Stay(script, 6_700, block -> EVERYTHING, true);

        assertThat(broken.findings).isEqualTo(whole.findings);
        assertThat(broken.labels).isNotEmpty().isEqualTo(whole.labels);
        assertThat(whole.by("aihad-mixture")).last().satisfies(finding -> {
            assertThat(finding.labels()).containsEntry("form", "hybrid").containsEntry("state", "anomalous");
            assertThat(finding.values()).containsKey("nervePowerRatio150To250Hz");
        });
    }

    @Test
    void methodsCanBeSwitchedOnAndOffUnderARunningStay() {
        Script script = Script.patient(5).sampleRateHz(1000).leads("II").sinus(ofSeconds(75));

        Stay stay =
                new Stay(script, 25_000, block -> block.firstSample() == 25_000 ? EVERYTHING : Methods.DEFAULT, true);

        assertThat(stay.by("aihad-network")).hasSize(1);
        assertThat(stay.alarms).isEmpty();
    }

    @Test
    void aStreamTooSlowForNerveActivityUsesTheEcgAloneAndSaysSo() {
        Stay stay = new Stay(Script.patient(1).sinus(ofSeconds(10)), 250, block -> EVERYTHING, false);

        assertThat(stay.by("aihad-network")).singleElement().satisfies(finding -> {
            assertThat(finding.labels()).containsEntry("form", "ecg-only");
            assertThat(finding.reasons()).singleElement().asString().contains("1000 samples a second");
        });
    }
}

package org.isoline.processors.topology;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.isoline.processors.topology.DrivenPartition.START;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.Reception;
import org.isoline.ecg.simulation.Script;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.ProcessedWard;
import org.isoline.processors.stay.Recoveries;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.RejectedRecord;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryIT {
    private static final Cluster CLUSTER = TestCluster.fresh(1);

    private final DrivenPartition ward = new DrivenPartition(CLUSTER);

    @AfterAll
    static void closeCluster() {
        CLUSTER.close();
    }

    private static List<SampleChunk> sinus(String stay, int seconds) {
        return ProcessedWard.chunks(stay, Script.patient(1).leads("II").sinus(ofSeconds(seconds)), START);
    }

    private static List<SampleChunk> together(List<SampleChunk> first, List<SampleChunk> second) {
        return Stream.concat(first.stream(), second.stream())
                .sorted(Comparator.comparing(SampleChunk::getArrivedAt))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void crashesAtAnyPointChangeNoResult(int seed) {
        Random random = new Random(seed);
        Script arrest = Script.patient(seed)
                .leads("II", "V5")
                .sinus(ofSeconds(90))
                .asystole(ofSeconds(7))
                .sinus(ofSeconds(80));
        List<SampleChunk> lossy = new ArrayList<>(ProcessedWard.chunks("b", arrest, START));
        lossy.subList(120, 150).clear();
        lossy.remove(40);
        DrivenPartition undisturbed = new DrivenPartition(CLUSTER);
        Recoveries outdated = ward.standBy();

        for (SampleChunk chunk : together(ProcessedWard.chunks("a", ProcessedWard.infarction(seed), START), lossy)) {
            List<SampleChunk> delivered = Collections.nCopies(random.nextInt(10) == 0 ? 2 : 1, chunk);
            undisturbed.play(delivered);
            ward.play(delivered);
            if (random.nextInt(12) == 0) {
                // It has prepared nothing, what is stored now, or what was stored at the last takeover.
                switch (random.nextInt(3)) {
                    case 0 -> ward.crash();
                    case 1 -> ward.takeOver(ward.standBy());
                    default -> ward.takeOver(outdated);
                }
                outdated = ward.standBy();
            }
        }

        assertThat(undisturbed.alarmStory())
                .contains("A raised ST_ELEVATION", "B raised ASYSTOLE", "B cleared NO_DATA");
        for (Topic<?> topic : List.of(
                Topics.BEATS,
                Topics.TRENDS,
                Topics.COMPLEXES,
                Topics.EPISODES,
                Topics.FINDINGS,
                Topics.STAYS,
                Topics.ALARMS)) {
            assertThat(ward.read(topic)).as(topic.name()).isEqualTo(undisturbed.read(topic));
        }
    }

    @Test
    void aStandbysWorkSparesTheTakeoverItsReading() {
        ward.play(sinus("a", 20));
        Recoveries standby = ward.standBy();
        assertThat(ward.recordsReread).isPositive();
        ward.recordsReread = 0;

        ward.takeOver(standby);
        ward.pass(30);

        assertThat(ward.recordsReread).isZero();
        assertThat(ward.alarmStory()).containsExactly("A raised NO_DATA");
    }

    @Test
    void aCommandThatAStandbyHasNotSeenIsNotLostByItsWork() {
        ward.play(sinus("a", 20));
        ward.pass(1);
        Recoveries standby = ward.standBy();
        ward.send(ProcessedWard.command(CommandKind.STANDBY, "a", ward.now).build());

        ward.takeOver(standby);
        ward.pass(30);

        assertThat(ward.alarmStory()).isEmpty();
    }

    @Test
    void aBedThatFellSilentDuringARestartIsStillMissed() {
        ward.play(sinus("a", 20));
        ward.now = ward.now.plusSeconds(300);
        ward.crash();
        ward.pass(1);

        assertThat(ward.alarmStory()).containsExactly("A raised NO_DATA");
        assertThat(ward.last(Topics.ALARMS).getOnset()).isEqualTo(START.plusSeconds(20));
    }

    @Test
    void neitherTheStateNorWhatRecoveryReadsGrowsWithTheStay() {
        List<SampleChunk> chunks = sinus("a", 3000);
        ward.play(sinus("b", 10));
        ward.send(ProcessedWard.command(CommandKind.STANDBY, "b", ward.now).build());
        ward.play(sinus("b", 12));
        ward.play(chunks.subList(0, 300));
        int earlyBytes = ward.stays.get("snapshot:a").length;
        ward.play(chunks.subList(300, 3000));
        ward.crash();

        assertThat(ward.stays.get("snapshot:a").length).isLessThan(earlyBytes * 3 / 2);
        assertThat(ward.recordsReread).isLessThanOrEqualTo(31);
    }

    @Test
    void samplesThatRetentionHasTakenAreAGapAndOpenAlarmsRemain() {
        Script script = Script.patient(1)
                .leads("II")
                .sinus(ofSeconds(20))
                .asystole(ofSeconds(6))
                .sinus(ofSeconds(60));
        List<SampleChunk> chunks = ProcessedWard.chunks("a", script, START);
        ward.play(chunks.subList(0, 40));
        ward.samples.replaceAll(record -> new ConsumerRecord<>("", 0, -1, null, null));
        ward.crash();
        ward.play(chunks.subList(40, 80));
        ward.send(ProcessedWard.command(CommandKind.ACKNOWLEDGE, "a", ward.now)
                .setAlarmId(ward.last(Topics.ALARMS).getAlarmId())
                .build());

        assertThat(ward.read(Topics.FINDINGS))
                .anyMatch(finding -> finding.getKind().equals("gap"));
        assertThat(ward.alarmStory()).endsWith("A acknowledged ASYSTOLE", "A cleared ASYSTOLE");
    }

    @Test
    void anExceptionRestartsThatPatientOnlyAndKeepsTheirReference() {
        failOn(chunk -> chunk.block().firstSample() == 75 * 250);
        ward.play(together(ProcessedWard.chunks("a", ProcessedWard.infarction(1), START), sinus("b", 180)));

        assertThat(ward.alarmStory())
                .contains("A raised ANALYSIS_FAILED", "A raised ST_ELEVATION", "A cleared ANALYSIS_FAILED")
                .noneMatch(line -> line.startsWith("B") || line.contains("NO_DATA"));
        assertThat(ward.read(Topics.REJECTED))
                .singleElement()
                .returns("analysis failed on these samples", RejectedRecord::getReason);
        assertThat(ward.read(Topics.BEATS))
                .filteredOn(batch -> batch.getStay().equals("b"))
                .hasSize(180);
    }

    @Test
    void anAnalysisThatAlwaysFailsIsOneAlarmAndStopsNobodyElse() {
        failOn(chunk -> true);
        ward.play(together(sinus("a", 5), sinus("b", 5)));

        assertThat(ward.alarmStory()).containsExactly("A raised ANALYSIS_FAILED", "A updated ANALYSIS_FAILED");
        assertThat(ward.read(Topics.BEATS)).hasSize(5);
    }

    @Test
    void aDamagedSnapshotIsATechnicalAlarmAndMonitoringBeginsAnew() {
        List<SampleChunk> chunks = sinus("a", 60);
        ward.play(chunks.subList(0, 40));
        ward.stays.put("snapshot:a", Arrays.copyOf(ward.stays.get("snapshot:a"), 200));
        ward.crash();
        ward.play(chunks.subList(40, 60));

        assertThat(ward.alarmStory()).containsExactly("A raised ANALYSIS_FAILED");
        assertThat(ward.last(Topics.ALARMS).getSummary()).contains("began anew");
        assertThat(ward.last(Topics.BEATS).getHeartRate()).isBetween(55f, 90f);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 24, 1000})
    void theOpenAlarmsOfASnapshotThatIsCutShortCanStillBeAnswered(int bytesLeft) {
        Script arrest = Script.patient(1)
                .leads("II")
                .sinus(ofSeconds(30))
                .asystole(ofSeconds(8))
                .sinus(ofSeconds(15));
        ward.play(ProcessedWard.chunks("a", arrest, START));
        AlarmRecord latched = ward.last(Topics.ALARMS);
        ward.stays.put("snapshot:a", Arrays.copyOf(ward.stays.get("snapshot:a"), bytesLeft));

        ward.crash();
        ward.pass(1);
        assertThat(ward.alarmStory()).contains("A raised ANALYSIS_FAILED").doesNotContain("A cleared ASYSTOLE");
        ward.send(ProcessedWard.command(CommandKind.ACKNOWLEDGE, "a", ward.now)
                .setAlarmId(latched.getAlarmId())
                .build());

        assertThat(latched).returns("ASYSTOLE", AlarmRecord::getCondition).returns("latched", AlarmRecord::getState);
        assertThat(ward.last(Topics.ALARMS))
                .returns(latched.getAlarmId(), AlarmRecord::getAlarmId)
                .returns("cleared", AlarmRecord::getEvent)
                .returns(latched.getSummary(), AlarmRecord::getSummary)
                .returns(true, AlarmRecord::getArrest)
                .returns("ASYSTOLE", AlarmRecord::getRhythm)
                .returns(latched.getWorseSequence(), AlarmRecord::getWorseSequence)
                .returns(latched.getSequence() + 2, AlarmRecord::getSequence);
    }

    @Test
    void stateFromALaterReleaseIsRefusedAndKept() {
        ward.play(sinus("a", 1));
        byte[] stored = ward.stays.get("snapshot:a");
        stored[3]++;
        ward.stays.put("snapshot:a", stored);

        assertThatThrownBy(ward::crash).hasMessageContaining("later release");
    }

    /** Stay "a" throws after it has taken such a chunk in, so that its heap is spoilt. */
    private void failOn(Predicate<Chunk> poisoned) {
        ward.monitors = stay -> new StayMonitor(stay) {
            @Override
            public Reception accept(Chunk chunk, long nowMicros, StayListener listener) {
                Reception reception = super.accept(chunk, nowMicros, listener);
                if (stay.equals("a") && poisoned.test(chunk)) {
                    throw new ArithmeticException("on purpose");
                }
                return reception;
            }
        };
        ward.crash();
    }
}

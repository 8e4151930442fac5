package org.isoline.processors.topology;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.processors.topology.DrivenPartition.START;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.simulation.Script;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.ProcessedWard;
import org.isoline.processors.limits.ConfiguredLimits;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.ComplexRecord;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.PriorEcg;
import org.isoline.schemas.avro.RejectedRecord;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.avro.Sex;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class MonitoringIT {
    private static final Cluster CLUSTER = TestCluster.fresh(1);

    private final DrivenPartition ward = new DrivenPartition(CLUSTER);

    @AfterAll
    static void closeCluster() {
        CLUSTER.close();
    }

    private static Script sinus(int seconds) {
        return Script.patient(1).leads("II", "V5").sinus(ofSeconds(seconds));
    }

    private static List<SampleChunk> chunks(String stay, Script script) {
        return ProcessedWard.chunks(stay, script, START);
    }

    private Command.Builder command(CommandKind kind, String stay) {
        return ProcessedWard.command(kind, stay, ward.now);
    }

    private Patient.Builder patient(String bed, String wardName) {
        return Patient.newBuilder()
                .setStay("a")
                .setBed(bed)
                .setWard(wardName)
                .setName("Jane Doe")
                .setBeganAt(START)
                .setUpdatedAt(ward.now);
    }

    @Test
    void anInfarctionReachesEveryTopicThatTheStationReads() {
        ward.play(chunks("a", ProcessedWard.infarction(1)));

        assertThat(ward.read(Topics.BEATS)).hasSize(180);
        assertThat(ward.last(Topics.BEATS).getHeartRate()).isBetween(55f, 90f);
        assertThat(ward.last(Topics.TRENDS).getLeads()).anyMatch(lead -> lead.getStChangeMicrovolts() > 300);
        assertThat(ward.last(Topics.COMPLEXES).getLeads()).hasSize(12);
        assertThat(ward.last(Topics.REFERENCES).getReference()).isTrue();
        assertThat(ward.read(Topics.EPISODES)).anyMatch(episode -> "III".equals(episode.getLead()));
        assertThat(ward.read(Topics.STAYS)).singleElement().returns("A", StayStatus::getBed);
        assertThat(ward.last(Topics.HEARTBEATS).getStays()).isEqualTo(1);
        assertThat(ward.alarmStory()).contains("A raised ST_ELEVATION", "A raised STEMI_PATTERN");
    }

    @Test
    void theOnlyBedOfAPartitionIsMissedOnTheWallClock() {
        ward.play(chunks("a", sinus(20)));
        ward.pass(19);
        assertThat(ward.alarmStory()).isEmpty();

        ward.pass(60);
        assertThat(ward.alarmStory()).containsExactly("A raised NO_DATA");
        assertThat(ward.last(Topics.ALARMS).getAt()).isEqualTo(START.plusSeconds(40));
    }

    @Test
    void anAdmittedPatientWhoseDeviceNeverSendsIsMissedAcrossACrash() {
        ward.send("a", patient("A", "ICU").build());
        ward.pass(100);
        ward.crash();
        ward.pass(75);
        assertThat(ward.alarmStory()).isEmpty();
        ward.pass(10);

        assertThat(ward.last(Topics.ALARMS).getSummary())
                .startsWith("A: no data (no device has sent since the admission)");
    }

    @Test
    void anUnknownBedIsMissedIfItsChunksKeepBeingRefusedButNotForOne() {
        refuse("once");
        refuse("always");
        ward.pass(30);
        refuse("always");
        ward.pass(200);

        assertThat(ward.alarmStory()).containsExactly("always raised NO_DATA");
        assertThat(ward.last(Topics.ALARMS).getSummary()).contains("no sample rate");
        assertThat(ward.storedKeys()).containsExactly("snapshot:always");
    }

    private void refuse(String stay) {
        ward.send(command(CommandKind.REPORT_FAULT, stay)
                .setCondition("NO_DATA")
                .setBed(stay)
                .setDetail("no sample rate")
                .build());
    }

    @Test
    void lagIsNotTakenForSilenceButShowsInTheHeartbeat() {
        List<SampleChunk> chunks = chunks("a", sinus(120));
        ward.play(chunks.subList(0, 20));
        ward.lagging = true;
        ward.pass(100);
        assertThat(ward.last(Topics.HEARTBEATS).getLagMillis()).isEqualTo(100_000);

        chunks.subList(20, 120).forEach(ward::send);
        ward.lagging = false;
        ward.pass(5);
        assertThat(ward.alarmStory()).isEmpty();
    }

    @Test
    void aBedWhoseClockIsADayAheadAndItsNeighbourBothAlarm() {
        Script script = sinus(20).asystole(ofSeconds(8));
        List<SampleChunk> ahead = chunks("a", script);
        List<SampleChunk> right = chunks("b", script);
        for (int i = 0; i < ahead.size(); i++) {
            ahead.get(i).setStreamStart(START.plus(Duration.ofDays(1)));
            ward.play(List.of(ahead.get(i), right.get(i)));
        }

        assertThat(ward.alarmStory()).containsExactly("A raised ASYSTOLE", "B raised ASYSTOLE");
        assertThat(ward.read(Topics.ALARMS)).noneMatch(AlarmRecord::getLate);
    }

    @Test
    void badBytesBetweenGoodChunksAreRejectedWholeAndTheFlowGoesOn() {
        List<SampleChunk> chunks = chunks("a", sinus(10));
        byte[] good = CLUSTER.codec(Topics.SAMPLES).encode(chunks.get(5));
        ward.play(chunks.subList(0, 5));
        ward.sendSamples("a", new byte[0]);
        ward.sendSamples("a", null);
        ward.sendSamples("a", new byte[] {'{', '}'});
        ward.sendSamples("a", Arrays.copyOf(good, 100));
        ward.sendSamples(null, good);
        ward.sendSamples("b", good);
        ward.play(chunks.subList(5, 10));

        assertThat(ward.read(Topics.REJECTED))
                .extracting(RejectedRecord::getReason)
                .zipSatisfy(
                        List.of("empty", "empty", "first byte", "cut short", "the key", "the key"),
                        (reason, cause) -> assertThat(reason).contains(cause));
        assertThat(ward.last(Topics.REJECTED).getValue()).isEqualTo(ByteBuffer.wrap(good));
        assertThat(ward.read(Topics.BEATS)).hasSize(10);
    }

    @Test
    void chunksThatMakeNoSenseAreRejectedWithTheReason() {
        Map<String, Consumer<SampleChunk>> faults = Map.of(
                "sample rate", chunk -> chunk.setSampleRateHz(0),
                "equal length", chunk -> chunk.setSamples(ByteBuffer.allocate(1002)),
                "scale", chunk -> chunk.setMicrovoltsPerUnit(List.of(Double.NaN, 1.0)),
                "named twice", chunk -> chunk.setLeads(List.of("II", "II")),
                "0 or more", chunk -> chunk.setFirstSample(-1),
                "year 2199", chunk -> chunk.setFirstSample(Long.MAX_VALUE),
                "milliseconds", chunk -> chunk.setStreamStart(Instant.ofEpochMilli(START.toEpochMilli() * 1000)),
                "bed is empty", chunk -> chunk.setBed(" "),
                "longer than", chunk -> chunk.setBed("x".repeat(257)),
                "4 MiB", chunk -> chunk.setSamples(ByteBuffer.allocate(5 << 20)));

        faults.forEach((cause, fault) -> {
            SampleChunk chunk = chunks("a", sinus(1)).get(0);
            fault.accept(chunk);
            ward.send(chunk);
            assertThat(ward.last(Topics.REJECTED).getReason()).contains(cause);
        });
        assertThat(ward.storedKeys()).isEmpty();
    }

    @Test
    void aRejectedPatientRecordIsNotCopied() {
        ward.send("b", patient("A", "ICU").build());

        assertThat(ward.last(Topics.REJECTED).getValue()).isNull();
    }

    @Test
    void aCommandThatIsDeliveredTwiceActsOnceEvenAcrossACrash() {
        ward.play(chunks("a", sinus(20).asystole(ofSeconds(8))));
        Command pause = command(CommandKind.PAUSE, "a").setPauseSeconds(10).build();
        ward.send(pause);
        ward.crash();
        ward.pass(10);
        ward.send(pause);
        ward.send(command(CommandKind.ACKNOWLEDGE, "a")
                .setAlarmId(ward.last(Topics.ALARMS).getAlarmId())
                .build());

        assertThat(ward.read(Topics.ALARMS))
                .extracting(AlarmRecord::getEvent)
                .containsExactly("raised", "paused", "resumed", "acknowledged");
        assertThat(ward.last(Topics.ALARMS).getActedBy()).isEqualTo("nurse");
    }

    @Test
    void aCommandThatCannotBeObeyedIsRejected() {
        ward.play(chunks("a", sinus(1)));
        ward.send(command(CommandKind.STANDBY, "nobody").build());
        ward.send(command(CommandKind.SET_LIMITS, "a")
                .setLimits(Map.of("asystoleSeconds", 600.0))
                .build());
        ward.send(command(CommandKind.ACKNOWLEDGE, "a").build());

        assertThat(ward.read(Topics.REJECTED))
                .extracting(RejectedRecord::getReason)
                .containsExactly(
                        "no such stay is being monitored",
                        "asystoleSeconds must be from 2.5 to 8 s, but is 600",
                        "an acknowledgement needs an alarmId");
    }

    @Test
    void limitsChangeWithoutARestartAndTheNarrowestScopeWins() {
        String key = "heartRateHighPerMinute";
        ward.configured = new ConfiguredLimits(new Limits(Map.of(key, 150.0)), Map.of());
        ward.crash();
        List<SampleChunk> chunks = chunks("a", Script.patient(1).leads("II").sinus(ofSeconds(210), 120));
        ward.play(chunks.subList(0, 20));
        ward.setLimits(command(CommandKind.SET_LIMITS, "ward:ICU")
                .setLimits(Map.of(key, 110.0, "limitOfALaterRelease", 1.0))
                .build());
        ward.play(chunks.subList(20, 40));
        ward.setLimits(command(CommandKind.SET_LIMITS, "hospital")
                .setLimits(Map.of(key, 160.0))
                .build());
        ward.setLimits(command(CommandKind.SET_LIMITS, "ward:ICU")
                .setLimits(Map.of(key, 9999.0))
                .build());
        ward.play(chunks.subList(40, 60));
        ward.send(command(CommandKind.SET_LIMITS, "a")
                .setLimits(Map.of(key, 130.0))
                .build());
        ward.play(chunks.subList(60, 210));

        assertThat(ward.read(Topics.STAYS))
                .extracting(stay -> stay.getLimits().get(key))
                .containsExactly(150.0, 110.0, 130.0);
        assertThat(ward.alarmStory())
                .containsExactly("A raised HEART_RATE_HIGH", "A updated HEART_RATE_HIGH", "A cleared HEART_RATE_HIGH");
    }

    @Test
    void standbyShowsInTheStatusAndSilenceIsThenNoAlarm() {
        ward.play(chunks("a", sinus(20)));
        ward.send(command(CommandKind.STANDBY, "a").build());
        ward.pass(120);

        assertThat(ward.last(Topics.STAYS).getStandby()).isTrue();
        assertThat(ward.alarmStory()).isEmpty();
    }

    @Test
    void anAdmissionShowsTheBedAndItsContextReachesTheAlarms() {
        ward.send(
                "a",
                patient("A", "ICU").setSex(Sex.MALE).setChestPain("typical").build());
        ward.pass(60);
        assertThat(ward.last(Topics.STAYS).getLeads()).isEmpty();

        ward.play(ProcessedWard.chunks(
                "a", sinus(60).depression(180, ofSeconds(10)).sinus(ofSeconds(80)), ward.now));
        assertThat(ward.alarmStory()).containsExactly("A raised ST_DEPRESSION");
        assertThat(ward.last(Topics.ALARMS).getPriority()).isEqualTo(AlarmPriority.HIGH);
        assertThat(ward.last(Topics.ALARMS).toString())
                .contains("typical chest pain")
                .doesNotContain("Doe");
    }

    @Test
    void anOpenAlarmMovesWithATransferAndSamplesUnderWayDoNotMoveItBack() {
        List<SampleChunk> chunks = chunks("a", sinus(20).asystole(ofSeconds(10)));
        ward.play(chunks.subList(0, 28));
        ward.pass(2);
        ward.send("a", patient("CCU-2", "CCU").build());
        ward.play(chunks.subList(28, 30));

        assertThat(ward.alarmStory()).containsExactly("A raised ASYSTOLE", "CCU-2 updated ASYSTOLE");
        assertThat(ward.last(Topics.STAYS).getWard()).isEqualTo("CCU");
    }

    @Test
    void aDischargeClearsAlarmsRemovesTheStateAndIsNoSilence() {
        List<SampleChunk> chunks = chunks("a", sinus(40).asystole(ofSeconds(10)));
        ward.play(chunks.subList(0, 48));
        ward.send("a", patient("A", "ICU").setEndedAt(ward.now).build());
        ward.crash();
        ward.play(chunks.subList(48, 50));
        ward.pass(60);

        assertThat(ward.alarmStory()).containsExactly("A raised ASYSTOLE", "A cleared ASYSTOLE");
        assertThat(ward.last(Topics.STAYS)).isNull();
        assertThat(ward.last(Topics.REFERENCES)).isNull();
        assertThat(ward.last(Topics.REJECTED).getReason()).isEqualTo("the stay has ended");

        ward.now = ward.now.plus(Duration.ofDays(1));
        ward.pass(1);
        assertThat(ward.storedKeys()).isEmpty();
    }

    @Test
    void aPriorEcgOutlivesACrashAndGoesWithItsStay() {
        ward.play(chunks("a", sinus(20)));
        ComplexRecord beat = ward.last(Topics.COMPLEXES);
        PriorEcg prior = PriorEcg.newBuilder()
                .setStay("a")
                .setAttachedBy("nurse")
                .setAttachedAt(ward.now)
                .setBeat(beat)
                .build();
        ward.send(command(CommandKind.SET_PRIOR_ECG, "a")
                .setPriorEcg(PriorEcg.newBuilder(prior).setStay("b").build())
                .build());
        assertThat(ward.last(Topics.REJECTED).getReason()).isEqualTo("the prior ECG is of another stay");

        ward.send(command(CommandKind.SET_PRIOR_ECG, "a").setPriorEcg(prior).build());
        assertThat(ward.last(Topics.PRIORS).getBeat().getJMicrovolts())
                .isNotEmpty()
                .isEqualTo(beat.getJMicrovolts());
        ward.crash();
        ward.send("a", patient("A", "ICU").setEndedAt(ward.now).build());
        assertThat(ward.last(Topics.PRIORS)).isNull();
    }

    @Test
    void aProducerThatGoesOnUnderAnEndedStayIsMonitoredAnew() {
        List<SampleChunk> chunks = chunks("a", sinus(110).asystole(ofSeconds(8)));
        ward.play(chunks.subList(0, 20));
        ward.send(command(CommandKind.NEW_PATIENT, "a").build());
        ward.play(chunks.subList(20, chunks.size()));

        assertThat(ward.read(Topics.STAYS)).containsNull();
        assertThat(ward.alarmStory()).containsExactly("A raised ASYSTOLE");
    }

    @Test
    void aFaultWithoutAPatientIsAnAlarmButNoBed() {
        ward.send(command(CommandKind.REPORT_FAULT, "paging:x")
                .setCondition("PAGING_FAILED")
                .setBed("Paging")
                .build());
        ward.crash();
        ward.pass(60);
        ward.send(command(CommandKind.CLEAR_FAULT, "paging:x")
                .setCondition("PAGING_FAILED")
                .build());

        assertThat(ward.alarmStory()).containsExactly("Paging raised PAGING_FAILED", "Paging cleared PAGING_FAILED");
        assertThat(ward.read(Topics.STAYS)).isEmpty();
        assertThat(ward.storedKeys()).isEmpty();
    }
}

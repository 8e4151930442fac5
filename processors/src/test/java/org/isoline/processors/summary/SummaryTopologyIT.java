package org.isoline.processors.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.BeatBatch;
import org.isoline.schemas.avro.BeatRecord;
import org.isoline.schemas.avro.EpisodeRecord;
import org.isoline.schemas.avro.HourSummary;
import org.isoline.schemas.avro.LeadTrend;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.avro.TrendRecord;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The real topology on a mock clock. The cluster only lends its registry. */
class SummaryTopologyIT {
    private static final Instant EIGHT = Instant.parse("2026-03-01T08:00:00Z");
    private static Cluster cluster;

    private final TopologyTestDriver driver = new TopologyTestDriver(SummaryTopology.build(cluster), EIGHT);

    @BeforeAll
    static void start() {
        cluster = TestCluster.fresh(1);
    }

    @AfterEach
    void stopDriver() {
        driver.close();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void beatsAGapAnEpisodeAndAnAlarmFallIntoTheirOwnHours() {
        beats("a", 3000, 3500);
        // Traced back into the hour before, and closed with its end in the next.
        send(Topics.EPISODES, "a", episode(3400, null));
        beats("a", 3700, 4000);
        send(Topics.EPISODES, "a", episode(3400, micros(3900)));
        send(
                Topics.ALARMS,
                "a",
                AlarmRecord.newBuilder()
                        .setAlarmId("1")
                        .setSequence(1)
                        .setEvent("raised")
                        .setState("active")
                        .setStay("a")
                        .setBed("7")
                        .setCondition("ASYSTOLE")
                        .setPriority(AlarmPriority.HIGH)
                        .setOnset(EIGHT)
                        .setAt(EIGHT.plusSeconds(3950))
                        .setDecidedAt(EIGHT)
                        .setSummary("")
                        .build());

        assertThat(newest("a"))
                .extracting(
                        HourSummary::getWatchedSeconds,
                        HourSummary::getUnwatchedSeconds,
                        HourSummary::getIschemiaSeconds,
                        HourSummary::getVentricularBeats,
                        HourSummary::getAlarms)
                .containsExactly(
                        tuple(500.0, 100.0, 200.0, 50, Map.of()), tuple(302.0, 98.0, 300.0, 30, Map.of("ASYSTOLE", 1)));
    }

    @Test
    void aClockYearsAheadClosesNoOtherStaysHourAndStandbyIsNotWatched() {
        beats("a", 0, 100);
        beats("wild", 900_000_000, 900_000_010);
        send(
                Topics.STAYS,
                "a",
                StayStatus.newBuilder()
                        .setStay("a")
                        .setBed("7")
                        .setSince(EIGHT)
                        .setStandby(true)
                        .build());
        beats("a", 101, 160);

        assertThat(newest("a"))
                .extracting(HourSummary::getBed, HourSummary::getRhythmSeconds, HourSummary::getUnwatchedSeconds)
                .containsExactly(tuple("7", Map.of("SINUS", 60.0, "AF", 40.0), 60.0));
    }

    @Test
    void aSilenceIsMarkedAndThenCountedInEveryHourThatItSpans() {
        beats("a", 0, 10);
        driver.advanceWallClockTime(Duration.ofMinutes(2));
        assertThat(newest("a")).extracting(HourSummary::getSilentSince).containsExactly(EIGHT.plusSeconds(10));

        beats("a", 5 * 3600 + 2, 5 * 3600 + 10);
        assertThat(newest("a"))
                .allMatch(hour -> hour.getSilentSince() == null)
                .extracting(HourSummary::getUnwatchedSeconds)
                .containsExactly(3590.0, 3600.0, 3600.0, 3600.0, 3600.0, 0.0);
    }

    @Test
    void stIsWatchedOnlyWhileItIsMeasuredAndNotSuspended() {
        beats("a", 0, 40);
        send(Topics.TRENDS, "a", trend(10, null, null));
        send(Topics.TRENDS, "a", trend(20, 5f, null));
        send(Topics.TRENDS, "a", trend(30, 5f, "paced rhythm"));
        send(Topics.TRENDS, "a", trend(-7200, 5f, null));

        assertThat(newest("a")).extracting(HourSummary::getStWatchedSeconds).containsExactly(10.0);
    }

    private static TrendRecord trend(int second, Float changeMicrovolts, String suspended) {
        return TrendRecord.newBuilder()
                .setStay("a")
                .setAtMicros(micros(second))
                .setStSuspended(suspended)
                .setLeads(List.of(LeadTrend.newBuilder()
                        .setLead("II")
                        .setStChangeMicrovolts(changeMicrovolts)
                        .build()))
                .build();
    }

    /** A batch a second, whose beat is ventricular every tenth time. */
    private void beats(String stay, int fromSecond, int toSecond) {
        for (int second = fromSecond; second <= toSecond; second++) {
            BeatRecord beat = BeatRecord.newBuilder()
                    .setAtMicros(micros(second) - 500_000)
                    .setType(second % 10 == 5 ? "V" : "N")
                    .build();
            send(
                    Topics.BEATS,
                    stay,
                    BeatBatch.newBuilder()
                            .setStay(stay)
                            .setAnalysedToMicros(micros(second))
                            .setChunkArrivedAt(EIGHT.plusSeconds(second))
                            .setHeartRate(60f)
                            .setRhythm(second > 60 ? "AF" : "SINUS")
                            .setBeats(List.of(beat))
                            .build());
        }
    }

    private static EpisodeRecord episode(int startSecond, Long endMicros) {
        return EpisodeRecord.newBuilder()
                .setEpisodeId("e")
                .setStay("a")
                .setKind("ST")
                .setStartMicros(micros(startSecond))
                .setPeakMicros(0)
                .setEndMicros(endMicros)
                .setPeakMicrovolts(200)
                .setCause("ischemia")
                .build();
    }

    private static long micros(int second) {
        return EIGHT.plusSeconds(second).toEpochMilli() * 1000;
    }

    private <V extends SpecificRecord> void send(Topic<V> topic, String stay, V value) {
        driver.createInputTopic(
                        cluster.nameOf(topic),
                        new StringSerializer(),
                        cluster.codec(topic).serde().serializer())
                .pipeInput(stay, value);
    }

    private Collection<HourSummary> newest(String stay) {
        driver.advanceWallClockTime(Duration.ofSeconds(30));
        Map<Instant, HourSummary> hours = new TreeMap<>();
        driver
                .createOutputTopic(
                        cluster.nameOf(Topics.SUMMARIES),
                        new StringDeserializer(),
                        cluster.codec(Topics.SUMMARIES).serde().deserializer())
                .readValuesToList()
                .stream()
                .filter(hour -> hour.getStay().equals(stay))
                .forEach(hour -> hours.put(hour.getHour(), hour));
        return hours.values();
    }
}

package org.isoline.ops.drill;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Received;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.BeatBatch;
import org.isoline.schemas.avro.EpisodeRecord;
import org.isoline.schemas.topic.Topics;

/** What a site has committed to its topics, as text that two runs can compare. */
final class CommittedResults implements AutoCloseable {
    /** It follows the wall clock, so an outage may rightly raise it. */
    private static final String NO_DATA = "NO_DATA";

    private final Follower follower;
    private final Map<String, String> stayOfBed = new ConcurrentHashMap<>();
    private final Map<String, LongSummaryStatistics> analysedMicros = new HashMap<>();
    private final List<BeatBatch> batches = new ArrayList<>();
    private final List<EpisodeRecord> episodes = new CopyOnWriteArrayList<>();
    private final List<AlarmRecord> alarms = new CopyOnWriteArrayList<>();
    private final AtomicInteger rejected = new AtomicInteger();

    CommittedResults(Cluster cluster) {
        follower = cluster.follow("results")
                .fromStart(Topics.STAYS, values(status -> stayOfBed.put(status.getBed(), status.getStay())))
                .fromStart(Topics.BEATS, values(this::note))
                .fromStart(Topics.EPISODES, values(episodes::add))
                .fromStart(Topics.ALARMS, values(alarms::add))
                .fromStart(Topics.REJECTED, record -> rejected.incrementAndGet())
                .start();
    }

    /** Returns once this much of each bed's signal has been analysed. */
    void awaitAnalysed(Duration length) {
        Polling.until(
                "the analysis of every bed",
                Installation.PATIENCE,
                () -> Ward.BEDS.stream().allMatch(bed -> analysed(bed).compareTo(length) >= 0));
        follower.sync()
                .orTimeout(Installation.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    String stayOf(String bed) {
        return stayOfBed.getOrDefault(bed, "");
    }

    synchronized List<String> beats() {
        return batches.stream()
                .filter(batch -> isOfWard(batch.getStay()))
                .flatMap(batch -> batch.getBeats().stream().map(beat -> batch.getStay() + " " + beat))
                .toList();
    }

    List<String> episodes() {
        return episodes.stream()
                .filter(episode -> isOfWard(episode.getStay()))
                .map(EpisodeRecord::toString)
                .toList();
    }

    List<String> alarms() {
        return alarms.stream()
                .filter(alarm ->
                        isOfWard(alarm.getStay()) && !alarm.getCondition().equals(NO_DATA))
                .map(alarm -> String.join(
                        " ",
                        alarm.getBed(),
                        alarm.getAlarmId(),
                        alarm.getCondition(),
                        alarm.getEvent(),
                        alarm.getPriority().name(),
                        alarm.getAt().toString()))
                .toList();
    }

    /** Every event of every bed, as its alarm id and the type of its page. */
    List<String> pagesDue() {
        return alarms.stream()
                .map(alarm -> alarm.getAlarmId() + " alarm." + alarm.getEvent())
                .toList();
    }

    boolean hasAlarm(String bed, String conditionPrefix) {
        return alarms.stream()
                .anyMatch(alarm ->
                        alarm.getBed().equals(bed) && alarm.getCondition().startsWith(conditionPrefix));
    }

    int rejected() {
        return rejected.get();
    }

    @Override
    public void close() {
        follower.close();
    }

    private boolean isOfWard(String stay) {
        return Ward.BEDS.stream().map(this::stayOf).anyMatch(stay::equals);
    }

    private synchronized void note(BeatBatch batch) {
        batches.add(batch);
        analysedMicros
                .computeIfAbsent(batch.getStay(), stay -> new LongSummaryStatistics())
                .accept(batch.getAnalysedToMicros());
    }

    private synchronized Duration analysed(String bed) {
        LongSummaryStatistics span = analysedMicros.get(stayOf(bed));
        return span == null ? Duration.ZERO : Ward.CHUNK.plus(span.getMax() - span.getMin(), ChronoUnit.MICROS);
    }

    private static <V extends SpecificRecord> Consumer<Received<V>> values(Consumer<V> handler) {
        return received -> Optional.ofNullable(received.value()).ifPresent(handler);
    }
}

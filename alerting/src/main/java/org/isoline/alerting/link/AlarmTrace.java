package org.isoline.alerting.link;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.history.PatientSpan;
import org.isoline.kafka.history.TopicRead;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.samples.ChunkTime;
import org.isoline.schemas.samples.PackedSamples;
import org.isoline.schemas.topic.Topics;

/** Six seconds of an alarm's signal as an SVG image: two leads on ECG paper, with no identity. */
final class AlarmTrace {
    private static final long SPAN_MICROS = 6_000_000;
    private static final long BEFORE_ONSET_MICROS = 2_000_000;
    private static final Duration DISORDER = Duration.ofSeconds(4);
    private static final Duration PATIENCE = Duration.ofSeconds(8);

    /** Whoever holds a link may ask, so their reading is bounded. */
    private static final int READERS = 2;

    private static final double MM_PER_MICRO = 25e-6;
    private static final double MM_PER_MICROVOLT = 0.01;
    private static final int WIDTH_MM = 150;
    private static final int ROW_MM = 35;
    private static final int ROWS = 2;

    private final Cluster cluster;
    private final Semaphore turns = new Semaphore(READERS);

    AlarmTrace(Cluster cluster) {
        this.cluster = cluster;
    }

    String svg(AlarmRecord alarm) throws InterruptedException {
        if (!turns.tryAcquire(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
            return notice("The trace cannot be read just now");
        }
        try (TopicRead reading = new TopicRead(cluster, PATIENCE)) {
            PatientSpan span = spanOf(alarm, reading);
            List<SampleChunk> chunks = new ArrayList<>();
            List<StayStatus> statuses = new ArrayList<>();
            reading.of(Topics.STAYS, alarm.getStay()).each(Instant.EPOCH, found -> statuses.add(found.value()));
            StayStatus status = statuses.isEmpty() ? null : statuses.get(statuses.size() - 1);
            ToLongFunction<SampleChunk> startOf = chunk -> ChunkTime.startMicros(chunk, status);
            reading.of(Topics.SAMPLES, alarm.getStay())
                    .around(span.widenedBy(DISORDER), startOf, found -> chunks.add(found.value()));
            return draw(samplesOf(chunks, startOf, span), alarm.getLeads());
        } catch (KafkaException | IllegalArgumentException unreadable) {
            return notice("The trace cannot be read just now");
        } finally {
            turns.release();
        }
    }

    /** Where the alarm began or last got worse. Its newest event may be its end, with the beats back. */
    private static PatientSpan spanOf(AlarmRecord alarm, TopicRead reading) {
        List<AlarmRecord> calls = new ArrayList<>(List.of(alarm));
        Instant raisedNear = alarm.getDecidedAt().minus(Duration.ofDays(1));
        reading.of(Topics.ALARMS, alarm.getStay()).each(raisedNear, found -> {
            AlarmRecord event = found.value();
            if (event.getAlarmId().equals(alarm.getAlarmId()) && event.getSequence() == alarm.getWorseSequence()) {
                calls.add(event);
            }
        });
        AlarmRecord call = calls.get(calls.size() - 1);
        boolean sudden = Condition.named(call.getCondition())
                .filter(known -> known.definition().sudden())
                .isPresent();
        long from = sudden && call.getSequence() == 1
                ? call.getOnset().toEpochMilli() * 1000 - BEFORE_ONSET_MICROS
                : call.getAt().toEpochMilli() * 1000 - SPAN_MICROS;
        return new PatientSpan(from, from + SPAN_MICROS, call.getDecidedAt());
    }

    /** By lead, then by microseconds into the span. Missing samples are left out. */
    private static Map<String, NavigableMap<Long, Double>> samplesOf(
            List<SampleChunk> chunks, ToLongFunction<SampleChunk> startOf, PatientSpan span) {
        Map<String, NavigableMap<Long, Double>> leads = new LinkedHashMap<>();
        for (SampleChunk chunk : chunks) {
            SignalLayout layout =
                    new SignalLayout(chunk.getSampleRateHz(), chunk.getLeads(), chunk.getMicrovoltsPerUnit());
            short[][] counts =
                    PackedSamples.unpack(chunk.getSamples(), layout.leads().size());
            long start = startOf.applyAsLong(chunk);
            for (int lead = 0; lead < counts.length; lead++) {
                String name = LeadNames.standardise(layout.leads().get(lead));
                for (int i = 0; i < counts[lead].length; i++) {
                    long micros = start + layout.microsAt(i);
                    if (span.holds(micros) && counts[lead][i] != SampleBlock.MISSING) {
                        leads.computeIfAbsent(name, absent -> new TreeMap<>())
                                .put(
                                        micros - span.fromMicros(),
                                        counts[lead][i]
                                                * layout.microvoltsPerUnit().get(lead));
                    }
                }
            }
        }
        return leads;
    }

    static String draw(Map<String, NavigableMap<Long, Double>> leads, List<String> telling) {
        List<String> shown = Stream.of(telling, List.of("II", "V2", "V5"), leads.keySet())
                .flatMap(Collection::stream)
                .filter(leads::containsKey)
                .distinct()
                .limit(ROWS)
                .toList();
        if (shown.isEmpty()) {
            return notice("No signal is kept for this moment");
        }
        StringBuilder rows = new StringBuilder();
        for (int row = 0; row < shown.size(); row++) {
            String lead = shown.get(row);
            rows.append("<path fill='none' stroke='#14181f' stroke-width='.45' stroke-linejoin='round' d='%s'/>"
                            .formatted(path(Objects.requireNonNull(leads.get(lead)), row * ROW_MM + 20)))
                    .append(text(row * ROW_MM + 6, lead));
        }
        return paper(shown.size() * ROW_MM, rows.toString());
    }

    private static String path(NavigableMap<Long, Double> samples, int zeroMm) {
        double baseline = samples.values().stream()
                .sorted()
                .skip(samples.size() / 2)
                .findFirst()
                .orElse(0.0);
        long longestStepMicros = 1_500_000 / SignalLayout.MIN_RATE_HZ;
        StringBuilder path = new StringBuilder();
        long pen = -SPAN_MICROS;
        for (Map.Entry<Long, Double> sample : samples.entrySet()) {
            path.append(sample.getKey() - pen > longestStepMicros ? 'M' : 'L')
                    .append(Math.round(sample.getKey() * MM_PER_MICRO * 100) / 100.0)
                    .append(' ')
                    .append(Math.round((zeroMm - (sample.getValue() - baseline) * MM_PER_MICROVOLT) * 100) / 100.0);
            pen = sample.getKey();
        }
        return path.toString();
    }

    private static String notice(String words) {
        return paper(15, text(9, words));
    }

    private static String text(int yMm, String words) {
        return "<text x='2' y='%s' font-size='5.5' font-family='sans-serif'>%s</text>"
                .formatted(yMm, AcknowledgePage.escaped(words));
    }

    private static String paper(int heightMm, String content) {
        return """
                <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$s %2$s'>
                <pattern id='grid' width='5' height='5' patternUnits='userSpaceOnUse'>
                <path d='M0 0h5v5h-5z' fill='#fffdfc' stroke='#f0b4ad' stroke-width='.3'/></pattern>
                <rect width='%1$s' height='%2$s' fill='url(#grid)'/>%3$s</svg>
                """.formatted(WIDTH_MM, heightMm, content);
    }
}

package org.isoline.ingest.waveform;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.UUID;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.platform.input.BadInputException;

/**
 * Joins timed batches into numbered streams. Each batch is compared with the one before it, not with the stream's
 * start, so a device whose clock wobbles or runs a little fast loses and repeats no sample. Thread-safe.
 */
public final class BatchSplicer {
    private static final int MAX_DEVICES = 20_000;
    private static final int REMEMBERED_BATCHES = 64;
    private static final double MAX_WOBBLE_SECONDS = 1;
    private static final double MAX_DELAY_SECONDS = 5;
    private static final double LONGEST_GAP_IN_A_BACKLOG_SECONDS = 600;
    /** At 0.2% this is reached every four hours; a new stream then sets the times right. */
    private static final double MAX_DRIFT_SECONDS = 30;

    private final Clock clock;
    private final Map<List<String>, Run> runs = new LinkedHashMap<>(16, 0.75f, true);

    private record Batch(Instant start, int contentHash, long firstSample, int length) {
        long endSample() {
            return firstSample + length;
        }
    }

    public BatchSplicer(Clock clock) {
        this.clock = clock;
    }

    public synchronized SignalMessage splice(TimedSamples samples) {
        SignalLayout layout = samples.waveforms().layout(samples.sampleRateHz());
        short[][] counts = samples.waveforms().block(0).counts();
        if (counts[0].length == 0) {
            throw new BadInputException("the leads hold no samples");
        }
        String bed = Identifiers.required("the bed", samples.bed());
        List<String> key = List.of(Identifiers.key(bed), samples.device());
        Batch unplaced = new Batch(samples.start(), Arrays.deepHashCode(counts), 0, counts[0].length);
        Run run = runs.get(key);
        if (run != null
                && run.newest().start().equals(samples.start())
                && Collections.disjoint(run.layout.leads(), layout.leads())) {
            throw new BadInputException(
                    "other leads of the same moment came in an earlier message; send them all in one");
        }
        OptionalLong place = run == null || !run.layout.equals(layout)
                ? OptionalLong.empty()
                : run.place(unplaced, samples.precision());
        if (run == null || place.isEmpty()) {
            run = new Run(layout, unplaced);
            runs.put(key, run);
            if (runs.size() > MAX_DEVICES) {
                runs.remove(runs.keySet().iterator().next());
            }
        }
        return new SignalMessage(
                bed,
                samples.ward(),
                samples.patient(),
                run.stream,
                run.start,
                layout,
                new SampleBlock(place.orElse(0), counts),
                false);
    }

    private static double secondsBetween(Instant from, Instant to) {
        Duration between = Duration.between(from, to);
        return between.getSeconds() + between.getNano() / 1e9;
    }

    /** One unbroken count of samples from one device. */
    private final class Run {
        final String stream = UUID.randomUUID().toString();
        final SignalLayout layout;
        final Instant start;
        private final TreeMap<Long, Batch> recent = new TreeMap<>();
        private Instant heardAt = clock.instant();

        Run(SignalLayout layout, Batch first) {
            this.layout = layout;
            start = first.start();
            recent.put(0L, first);
        }

        Batch newest() {
            return recent.lastEntry().getValue();
        }

        /** The index of the batch's first sample; empty when the device's clock has stepped or drifted too far. */
        OptionalLong place(Batch batch, Duration precision) {
            for (Batch known : recent.values()) {
                if (known.start().equals(batch.start()) && known.contentHash() == batch.contentHash()) {
                    return OptionalLong.of(known.firstSample());
                }
            }
            OptionalLong place = find(batch, precision.toNanos() / 1e9);
            heardAt = clock.instant();
            place.ifPresent(
                    first -> recent.put(first, new Batch(batch.start(), batch.contentHash(), first, batch.length())));
            if (recent.size() > REMEMBERED_BATCHES) {
                recent.pollFirstEntry();
            }
            return place;
        }

        private OptionalLong find(Batch batch, double precisionSeconds) {
            Batch newest = newest();
            double wobble = Math.max(precisionSeconds, Math.min(MAX_WOBBLE_SECONDS, seconds(newest.length()) / 2));
            double lead = secondsAfter(newest, batch);
            if (lead < -wobble) {
                return inGap(batch, wobble);
            }
            if (Math.abs(secondsBetween(start, newest.start()) - seconds(newest.firstSample())) > MAX_DRIFT_SECONDS) {
                return OptionalLong.empty();
            }
            if (lead < wobble) {
                return OptionalLong.of(newest.endSample());
            }
            // A live device cannot have lost more signal than time has passed; one that sends a backlog can.
            double waited = secondsBetween(heardAt, clock.instant());
            boolean live = waited >= seconds(newest.length()) / 2;
            boolean stepped = lead > waited + MAX_DELAY_SECONDS && (live || lead > LONGEST_GAP_IN_A_BACKLOG_SECONDS);
            return stepped
                    ? OptionalLong.empty()
                    : OptionalLong.of(newest.endSample() + Math.round(lead * layout.sampleRateHz()));
        }

        private OptionalLong inGap(Batch batch, double wobble) {
            for (Batch before : recent.values()) {
                Long gapEnd = recent.higherKey(before.firstSample());
                double lead = secondsAfter(before, batch);
                long first = before.endSample() + (lead < wobble ? 0 : Math.round(lead * layout.sampleRateHz()));
                if (gapEnd != null && lead >= -wobble && first + batch.length() / 2 < gapEnd) {
                    return OptionalLong.of(first);
                }
            }
            return OptionalLong.empty();
        }

        private double secondsAfter(Batch before, Batch batch) {
            return secondsBetween(before.start(), batch.start()) - seconds(before.length());
        }

        private double seconds(long samples) {
            return samples / layout.sampleRateHz();
        }
    }
}

package org.isoline.ops.bench;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.isoline.kafka.cluster.Received;
import org.isoline.schemas.avro.BeatBatch;

/** The time from each chunk's hand-over until its beats were seen. A chunk that got no answer counts as the slowest. */
final class Latencies {
    private final int[] millis;
    private int count;
    private Instant from = Instant.MAX;

    Latencies(int expectedChunks) {
        millis = new int[expectedChunks];
    }

    synchronized void timeChunksFrom(Instant start) {
        from = start.truncatedTo(ChronoUnit.MILLIS);
    }

    synchronized void note(Received<BeatBatch> received) {
        BeatBatch batch = received.value();
        if (batch != null && !batch.getChunkArrivedAt().isBefore(from) && count < millis.length) {
            millis[count++] = (int)
                    (System.currentTimeMillis() - batch.getChunkArrivedAt().toEpochMilli());
        }
    }

    synchronized void awaitAll(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (count < millis.length && System.nanoTime() - deadline < 0) {
            wait(100);
        }
        Arrays.fill(millis, count, millis.length, (int)
                Duration.between(from, Instant.now()).toMillis());
    }

    synchronized long percentile(double percent) {
        return percentile(percent, 0, millis.length);
    }

    synchronized long growth() {
        int quarter = millis.length / 4;
        return percentile(50, millis.length - quarter, millis.length) - percentile(50, 0, quarter);
    }

    synchronized double shareAnswered() {
        return (double) count / millis.length;
    }

    private long percentile(double percent, int first, int end) {
        int[] sorted = Arrays.copyOfRange(millis, first, end);
        Arrays.sort(sorted);
        return sorted[(int) Math.ceil(percent / 100 * sorted.length) - 1];
    }
}

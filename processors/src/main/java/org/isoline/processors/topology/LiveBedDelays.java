package org.isoline.processors.topology;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;

/**
 * How much later than usual a partition's live beds are analysed. Unlike the lag, this also counts the time that
 * signal waits in its senders. It is the median, so that one device's trouble is not taken for everyone's.
 */
final class LiveBedDelays {
    private static final int FEWEST_BEDS = 10;
    private static final long FORGOTTEN_AFTER_MICROS = 60_000_000;

    /** Signal that keeps coming this much sooner than any before it is a recording that is played fast. */
    private static final long SOONER_MICROS = 500_000;

    private static final long LIVE_AFTER_MICROS = 5_000_000;

    /** What a device's clock may lose in a second. */
    private static final double DRIFT = 0.01;

    private final Map<String, Bed> beds = new HashMap<>();

    private static final class Bed {
        final SampleStream stream;

        /** The least time from a sample's stamp to its arrival, which includes the error of the device's clock. */
        long usualMicros = Long.MAX_VALUE / 2;

        long pacedSinceMicros;
        long arrivedMicros;
        long analysedMicros;
        long delayMicros;

        Bed(Chunk first) {
            stream = first.stream();
            arrivedMicros = first.arrivedMicros();
        }
    }

    void analysed(String stay, Chunk chunk, long nowMicros) {
        Bed bed = beds.get(stay);
        if (bed == null || !bed.stream.sameAs(chunk.stream())) {
            bed = new Bed(chunk);
            beds.put(stay, bed);
        }
        long transitMicros = chunk.arrivedMicros() - chunk.endMicros();
        bed.usualMicros += (long) (DRIFT * Math.max(0, chunk.arrivedMicros() - bed.arrivedMicros));
        if (transitMicros < bed.usualMicros - SOONER_MICROS) {
            bed.pacedSinceMicros = chunk.arrivedMicros();
        }
        bed.usualMicros = Math.min(bed.usualMicros, transitMicros);
        bed.arrivedMicros = chunk.arrivedMicros();
        bed.analysedMicros = nowMicros;
        bed.delayMicros = nowMicros - chunk.endMicros() - bed.usualMicros;
    }

    /** It is 0 when too few beds are live to tell. */
    long medianMillis(long nowMicros) {
        beds.values().removeIf(bed -> Math.abs(nowMicros - bed.analysedMicros) > FORGOTTEN_AFTER_MICROS);
        long[] delays = live().mapToLong(bed -> bed.delayMicros).sorted().toArray();
        return delays.length < FEWEST_BEDS ? 0 : Math.max(0, delays[delays.length / 2] / 1000);
    }

    int liveBeds() {
        return (int) live().count();
    }

    private Stream<Bed> live() {
        return beds.values().stream().filter(bed -> bed.arrivedMicros - bed.pacedSinceMicros >= LIVE_AFTER_MICROS);
    }
}

package org.isoline.kafka.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.apache.avro.specific.SpecificRecord;
import org.isoline.kafka.history.TopicRead.Found;
import org.isoline.kafka.history.TopicRead.Shelf;

/** One stay's records in a partition that it shares with hundreds of others. */
public final class StayLog<V extends SpecificRecord> {
    /** A live stay appears within this many records, even when every bed of a hospital shares its partition. */
    private static final int PROBE_RECORDS = 2_500;

    private static final int FIRST_STEP = 64;
    private static final int MOST_EMPTY_PROBES = 12;

    /** Up to here, reading everything is quicker than seeking. */
    private static final int WHOLE_SCAN_RECORDS = 200_000;

    private final Shelf<V> shelf;
    private final String stay;

    StayLog(Shelf<V> shelf, String stay) {
        this.shelf = shelf;
        this.stay = stay;
    }

    public void each(Instant since, Consumer<Found<V>> visitor) {
        shelf.scan(shelf.offsetAt(since), shelf.end(), stay::equals, found -> {
            visitor.accept(found);
            return true;
        });
    }

    /** Every record since a time, or where the partition holds very many, one from each of so many equal parts. */
    public void sample(Instant since, int parts, Consumer<Found<V>> visitor) {
        long start = shelf.offsetAt(since);
        long count = shelf.end() - start;
        if (count <= WHOLE_SCAN_RECORDS) {
            each(since, visitor);
            return;
        }
        for (int part = 0; part < parts; part++) {
            probe(start + count * part / parts, start + count * (part + 1) / parts)
                    .ifPresent(visitor);
        }
    }

    /**
     * Visits the records around a span of the patient's clock: from one at or before its start, to the first past its
     * end. Kafka indexes arrival time only, and a device's clock may be days off or replayed faster than life, so the
     * start is searched for, backwards from where it probably arrived.
     */
    public void around(PatientSpan span, ToLongFunction<V> microsOf, Consumer<Found<V>> visitor) {
        long start = before(span.fromMicros(), shelf.offsetAt(span.receivedNear()), microsOf);
        AtomicBoolean goesOn = new AtomicBoolean(true);
        // A stay that has ended has no record past the span, so a long stretch without it ends the search too.
        for (long from = start; from < shelf.end() && goesOn.getAndSet(false); from += WHOLE_SCAN_RECORDS) {
            shelf.scan(from, from + WHOLE_SCAN_RECORDS, stay::equals, found -> {
                visitor.accept(found);
                goesOn.set(microsOf.applyAsLong(found.value()) <= span.toMicros());
                return goesOn.get();
            });
        }
    }

    /** Steps back in doubling strides. An empty probe is a gap, or lies outside the stay. */
    private long before(long micros, long hint, ToLongFunction<V> microsOf) {
        long first = shelf.offsetAt(Instant.EPOCH);
        long later = hint;
        long resume = -1;
        int empty = 0;
        for (long step = FIRST_STEP; later > first && empty < MOST_EMPTY_PROBES; step *= 2) {
            long offset = Math.max(first, later - step);
            Optional<Found<V>> found = probe(offset, later);
            if (found.isEmpty()) {
                empty++;
                resume = resume < 0 ? offset : resume;
            } else if (microsOf.applyAsLong(found.get().value()) <= micros) {
                return narrow(micros, found.get().offset(), later, microsOf);
            } else {
                resume = -1;
            }
            later = offset;
        }
        return resume < 0 ? later : resume;
    }

    private long narrow(long micros, long earlier, long later, ToLongFunction<V> microsOf) {
        long low = earlier;
        long high = later;
        while (high - low > FIRST_STEP) {
            long middle = (low + high) / 2;
            Optional<Found<V>> found = probe(middle, high);
            if (found.isPresent() && microsOf.applyAsLong(found.get().value()) <= micros) {
                low = found.get().offset();
            } else {
                high = middle;
            }
        }
        return low;
    }

    private Optional<Found<V>> probe(long from, long to) {
        List<Found<V>> first = new ArrayList<>(1);
        shelf.scan(from, Math.min(to, from + PROBE_RECORDS), stay::equals, found -> !first.add(found));
        return first.stream().findFirst();
    }
}

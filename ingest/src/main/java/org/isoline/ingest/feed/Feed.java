package org.isoline.ingest.feed;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.ingest.recording.Recording;
import org.jspecify.annotations.Nullable;

/** A made-up or recorded signal, played as if a device at a bed were sending it. */
public final class Feed implements AutoCloseable {
    private static final int LONGEST_CHUNK_SECONDS = 10;

    private final String bed;
    private final String ward;
    private final SignalLayout layout;
    private final Duration history;
    private final Source source;
    private final String stream = UUID.randomUUID().toString();
    private @Nullable SampleBlock ahead;
    private boolean begun;

    /** Gives blocks in order, then null. */
    interface Source extends AutoCloseable {
        @Nullable
        SampleBlock next();

        @Override
        default void close() {}
    }

    /** The first {@code history} of the signal lies in the past, and is sent at once. */
    Feed(String bed, String ward, SignalLayout layout, Duration history, Source source) {
        this.bed = Identifiers.required("the bed", bed);
        this.ward = ward;
        this.layout = layout;
        this.history = history;
        this.source = source;
    }

    /** Plays a recording on this bed, and closes it in the end. */
    public static Feed of(Recording recording, String bed) {
        return new Feed(bed, "", recording.layout(), Duration.ZERO, new Source() {
            @Override
            public @Nullable SampleBlock next() {
                return recording.next();
            }

            @Override
            public void close() {
                recording.close();
            }
        });
    }

    public String bed() {
        return bed;
    }

    boolean hasEnded() {
        return begun && ahead == null;
    }

    /** The next chunk, if any is due once this much has been played. The last one ends the stream. */
    Optional<SignalMessage> next(Instant start, double playedSeconds) {
        if (!begun) {
            begun = true;
            ahead = source.next();
        }
        SampleBlock block = ahead;
        long due = (long) ((history.toSeconds() + playedSeconds) * layout.sampleRateHz());
        if (block == null || block.firstSample() >= due) {
            return Optional.empty();
        }
        int length = (int) Math.min(
                block.length(),
                Math.min(due - block.firstSample(), Math.round(LONGEST_CHUNK_SECONDS * layout.sampleRateHz())));
        ahead = length < block.length() ? block.slice(length, block.length()) : source.next();
        return Optional.of(new SignalMessage(
                bed, ward, "", stream, start.minus(history), layout, block.slice(0, length), ahead == null));
    }

    /** A chunk with no samples, which says that the feed was stopped on purpose. */
    Optional<SignalMessage> farewell(Instant start) {
        return Optional.ofNullable(ahead)
                .map(block -> new SignalMessage(
                        bed, ward, "", stream, start.minus(history), layout, block.slice(0, 0), true));
    }

    @Override
    public void close() {
        source.close();
    }
}

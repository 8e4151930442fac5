package org.isoline.ingest.feed;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.PatientDetails;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.ingest.recording.Recording;
import org.isoline.schemas.avro.Sex;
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
    private PatientDetails patient = PatientDetails.NONE;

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
        Feed feed = new Feed(bed, "", recording.layout(), Duration.ZERO, new Source() {
            @Override
            public @Nullable SampleBlock next() {
                return recording.next();
            }

            @Override
            public void close() {
                recording.close();
            }
        });
        PatientContext stated = recording.patient();
        feed.patient = PatientDetails.ofPerson(
                null,
                stated.ageYears(),
                stated.sex() == PatientContext.Sex.UNKNOWN
                        ? null
                        : Sex.valueOf(stated.sex().name()));
        return feed;
    }

    /** In words, what the file says of its patient and its time. It plays as live, or its alarms would all be late. */
    public static Optional<String> origin(Recording recording) {
        PatientContext stated = recording.patient();
        List<String> facts = new ArrayList<>();
        Optional.ofNullable(stated.ageYears()).ifPresent(years -> facts.add("age " + years));
        if (stated.sex() != PatientContext.Sex.UNKNOWN) {
            facts.add(stated.sex().name().toLowerCase(Locale.ROOT));
        }
        recording.recordedAt().ifPresent(time -> facts.add("recorded " + time + " and played as live"));
        return facts.isEmpty() ? Optional.empty() : Optional.of(String.join(", ", facts));
    }

    /** What is known of the patient, which goes before the signal. */
    Optional<PatientEvent> patient() {
        return patient.equals(PatientDetails.NONE)
                ? Optional.empty()
                : Optional.of(PatientEvent.of(PatientEvent.Kind.UPDATE, "", bed, ward, patient));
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

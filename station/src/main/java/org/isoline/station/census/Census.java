package org.isoline.station.census;

import java.text.Normalizer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.isoline.kafka.history.TopicRead;
import org.isoline.platform.input.ShortText;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.stay.StayIds;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;

/** Every stay that the patients topic or the board knows, as one request reads them. */
public final class Census {
    private static final Pattern MARKS = Pattern.compile("[\\p{M}'\\u2019]");

    private final TopicRead reading;
    private final Map<String, Patient> stays = new HashMap<>();

    public Census(TopicRead reading, List<StayStatus> monitored) {
        this.reading = reading;
        reading.each(Topics.PATIENTS, Instant.EPOCH, patient -> stays.put(patient.getStay(), patient));
        // A stay that began with a signal has no record until someone is admitted to it.
        monitored.forEach(status -> stays.computeIfAbsent(status.getStay(), stay -> nameless(status)));
    }

    /** The newest record of one stay, ended or not. */
    public static Optional<Patient> recordOf(TopicRead reading, String stay, @Nullable StayStatus status) {
        AtomicReference<Patient> newest = new AtomicReference<>();
        reading.of(Topics.PATIENTS, stay).each(Instant.EPOCH, found -> newest.set(found.value()));
        return Optional.ofNullable(newest.get())
                .or(() -> Optional.ofNullable(status).map(Census::nameless));
    }

    public Collection<Patient> all() {
        return stays.values();
    }

    Optional<Patient> withId(String stay) {
        return Optional.ofNullable(stays.get(stay));
    }

    /** The stays whose records are open, and name this bed or record number. */
    List<Patient> open(Function<Patient, @Nullable String> field, String wanted) {
        String key = ShortText.key(wanted);
        return stays.values().stream()
                .filter(stay -> stay.getEndedAt() == null)
                .filter(stay -> key.equals(ShortText.key(Objects.requireNonNullElse(field.apply(stay), ""))))
                .toList();
    }

    /** "New patient" ends a stay at once, but its record says so only with the bed's next signal. */
    boolean wasEndedByCommand(String stay) {
        AtomicBoolean ended = new AtomicBoolean();
        reading.of(Topics.COMMANDS, stay)
                .each(
                        Instant.EPOCH,
                        found -> ended.compareAndSet(false, found.value().getKind() == CommandKind.NEW_PATIENT));
        return ended.get();
    }

    /** The stay that a gateway would give this bed's first signal, so that one arriving just now joins the admission. */
    Patient nextIn(String bed, Instant now) {
        for (int turn = 0; ; turn++) {
            String stay = StayIds.of(ShortText.key(bed), turn);
            if (!stays.containsKey(stay) && !wasEndedByCommand(stay)) {
                return nameless(stay, bed, "", now);
            }
        }
    }

    /** Those with every word in their name, record number or bed: the present ones first, then the newest. */
    List<Patient> matching(String words, int most) {
        List<String> terms = Arrays.stream(folded(words).split("[\\s,]+", -1))
                .filter(term -> !term.isEmpty())
                .toList();
        return stays.values().stream()
                .filter(stay -> terms.stream().allMatch(searchedText(stay)::contains))
                .sorted(Comparator.comparing(
                                (Patient stay) -> Objects.requireNonNullElse(stay.getEndedAt(), Instant.MAX))
                        .thenComparing(Patient::getBeganAt)
                        .reversed())
                .limit(most)
                .toList();
    }

    private static String searchedText(Patient stay) {
        return folded(String.join(
                " ",
                Objects.toString(stay.getName(), ""),
                Objects.toString(stay.getRecordNumber(), ""),
                stay.getBed()));
    }

    /** A name is seldom typed with its accents and apostrophes. */
    private static String folded(String text) {
        return ShortText.key(
                MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll(""));
    }

    private static Patient nameless(StayStatus status) {
        return nameless(status.getStay(), status.getBed(), status.getWard(), status.getSince());
    }

    private static Patient nameless(String stay, String bed, String ward, Instant since) {
        return Patient.newBuilder()
                .setStay(stay)
                .setBed(bed)
                .setWard(ward)
                .setBeganAt(since)
                .setUpdatedAt(since)
                .build();
    }
}

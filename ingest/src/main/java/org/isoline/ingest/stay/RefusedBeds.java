package org.isoline.ingest.stay;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ingest.message.Identifiers;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;

/** The beds whose signal has been refused, until the processor has been told why. Thread-safe. */
final class RefusedBeds {
    private static final int MOST_BEDS = 10_000;
    private static final int MOST_CHARACTERS = 300;
    private static final Duration TOLD_EVERY = Duration.ofSeconds(30);

    private final Map<String, String> reasons = new ConcurrentHashMap<>();
    private final Map<String, Instant> toldAt = new ConcurrentHashMap<>();

    /** A name that no bed can have is passed over. */
    void note(String bed, String reason) {
        try {
            // A field out of place can put a patient's name into the quoted part.
            String text = Identifiers.withoutQuotes(reason);
            if (reasons.size() < MOST_BEDS) {
                reasons.put(
                        Identifiers.required("bed", bed), text.substring(0, Math.min(text.length(), MOST_CHARACTERS)));
            }
        } catch (BadInputException nameless) {
            // The sender has been told, and there is nobody to raise an alarm for.
        }
    }

    /** The reports that are due. Each gives the reason for a silence; it raises nothing while good signal still comes. */
    List<Command> takeReports(StayDirectory directory, Instant now) {
        toldAt.values().removeIf(at -> Duration.between(at, now).abs().compareTo(TOLD_EVERY) >= 0);
        List<Command> reports = new ArrayList<>();
        for (String bed : List.copyOf(reasons.keySet())) {
            String reason = reasons.remove(bed);
            if (toldAt.size() < MOST_BEDS && toldAt.putIfAbsent(bed, now) == null) {
                reports.add(Command.newBuilder()
                        .setCommandId(UUID.randomUUID().toString())
                        .setKind(CommandKind.REPORT_FAULT)
                        .setStay(directory.inBed(bed, now).getStay())
                        .setIssuedBy("gateway")
                        .setIssuedAt(now)
                        .setCondition(Condition.NO_DATA.name())
                        .setBed(bed)
                        .setDetail("its signal is refused: " + reason)
                        .build());
            }
        }
        return reports;
    }
}

package org.isoline.ingest.hl7;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import org.isoline.ingest.hl7.Hl7Message.Segment;
import org.isoline.ingest.intake.BusyException;
import org.isoline.ingest.intake.InputMeters;
import org.isoline.ingest.intake.InputMeters.Outcome;
import org.isoline.ingest.intake.Intake;
import org.isoline.ingest.message.Message;
import org.isoline.ingest.waveform.BatchSplicer;
import org.isoline.platform.input.BadInputException;

/** Stores what one HL7 message says, and words the answer. Thread-safe. */
final class Hl7Receiver {
    private final Hl7Settings settings;
    private final Intake intake;
    private final InputMeters traffic;
    private final BatchSplicer splicer;
    private final Clock clock;

    Hl7Receiver(Hl7Settings settings, Intake intake, InputMeters traffic, Clock clock) {
        this.settings = settings;
        this.intake = intake;
        this.traffic = traffic;
        this.clock = clock;
        splicer = new BatchSplicer(clock);
    }

    /** Returns the acknowledgement, which is positive only once the content is durable. */
    byte[] receive(byte[] bytes) {
        try {
            Segment header = Hl7Message.headerOf(bytes).header();
            List<Message> content = read(bytes, header);
            content.forEach(intake::store);
            traffic.count(content.isEmpty() ? Outcome.IGNORED : Outcome.STORED);
            return new Acknowledgement(header, clock.instant()).accepted();
        } catch (BadInputException | BusyException refusal) {
            return refuse(bytes, refusal);
        }
    }

    /** The negative acknowledgement of a message that begins with these bytes. */
    byte[] refuse(byte[] start, RuntimeException refusal) {
        Segment header;
        try {
            header = Hl7Message.headerOf(start).header();
        } catch (BadInputException unreadable) {
            header = null;
        }
        Acknowledgement answer = new Acknowledgement(header, clock.instant());
        String reason = String.valueOf(refusal.getMessage());
        traffic.refused(refusal);
        return refusal instanceof BusyException ? answer.deferred(reason) : answer.rejected(reason);
    }

    private List<Message> read(byte[] bytes, Segment header) {
        DeviceProfile profile = settings.profileOf(header);
        Hl7Message message = Hl7Message.decode(bytes, header, profile);
        return switch (header.get(9)) {
            case "ADT" -> new AdtReader(settings, profile, LocalDate.now(clock)).read(message);
            // R40 is a monitor's own alarm, which may carry a strip of signal that was sent before.
            case "ORU" ->
                header.get(9, 2).equals("R40") ? List.of() : new ResultReader(message, settings, profile).read(splicer);
            case "" -> throw new BadInputException("MSH-9 gives no message type");
            default -> List.of();
        };
    }
}

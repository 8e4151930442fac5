package org.isoline.ingest.hl7;

import ca.uhn.hl7v2.ErrorCode;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.isoline.ingest.hl7.Hl7Message.Segment;
import org.isoline.ingest.intake.BusyException;
import org.isoline.ingest.intake.InputMeters;
import org.isoline.ingest.intake.InputMeters.Outcome;
import org.isoline.ingest.intake.Intake;
import org.isoline.ingest.message.Message;
import org.isoline.ingest.waveform.BatchSplicer;
import org.isoline.ingest.waveform.SkippedWaveforms;
import org.isoline.platform.input.BadInputException;
import org.isoline.platform.job.ConcurrencyLimit;

/** Stores what one HL7 message says, and words the answer. Thread-safe. */
final class Hl7Receiver {
    private static final Set<String> TYPES = Set.of("ADT", "ORU");
    private static final Pattern OTHER_VERSION = Pattern.compile("[013-9]\\.\\d.*");

    private final Hl7Settings settings;
    private final Intake intake;
    private final InputMeters traffic;
    private final BatchSplicer splicer;
    private final Clock clock;
    private final ConcurrencyLimit reading = new ConcurrencyLimit();

    Hl7Receiver(Hl7Settings settings, Intake intake, InputMeters traffic, Clock clock) {
        this.settings = settings;
        this.intake = intake;
        this.traffic = traffic;
        this.clock = clock;
        splicer = new BatchSplicer(clock);
    }

    /** Returns the acknowledgements that the sender asks for, which are positive only once the content is durable. */
    List<byte[]> receive(byte[] bytes) {
        try {
            Segment header = Hl7Message.headerOf(bytes).header();
            if (header.get(9).isEmpty()) {
                return unsupported(header, ErrorCode.UNSUPPORTED_MESSAGE_TYPE, "MSH-9 gives no message type");
            }
            if (OTHER_VERSION.matcher(header.get(12)).matches()) {
                return unsupported(header, ErrorCode.UNSUPPORTED_VERSION_ID, "MSH-12 must give a version 2.x");
            }
            if (!TYPES.contains(header.get(9))) {
                traffic.count(Outcome.IGNORED);
                // To answer an answer would never end.
                return header.get(9).equals("ACK")
                        ? List.of()
                        : answerTo(header).ignored();
            }
            SkippedWaveforms skipped = new SkippedWaveforms();
            List<Message> content = reading.run(() -> read(bytes, header, skipped));
            content.forEach(intake::store);
            traffic.count(content.isEmpty() ? Outcome.IGNORED : Outcome.STORED);
            skipped.warning().ifPresent(traffic::skipped);
            return answerTo(header).accepted(skipped.warning());
        } catch (BadInputException | BusyException refusal) {
            return refuse(bytes, refusal);
        }
    }

    private List<byte[]> unsupported(Segment header, ErrorCode code, String reason) {
        traffic.refused(new BadInputException(reason));
        return answerTo(header).unsupported(code, reason);
    }

    /** The negative acknowledgements of a message that begins with these bytes. */
    List<byte[]> refuse(byte[] start, RuntimeException refusal) {
        Acknowledgement answer;
        try {
            answer = answerTo(Hl7Message.headerOf(start).header());
        } catch (BadInputException unreadable) {
            answer = new Acknowledgement(null, true, clock.instant());
        }
        String reason = String.valueOf(refusal.getMessage());
        traffic.refused(refusal);
        return refusal instanceof BusyException ? answer.deferred(reason) : answer.rejected(reason);
    }

    private Acknowledgement answerTo(Segment header) {
        return new Acknowledgement(header, settings.profileOf(header).oneAcknowledgement(), clock.instant());
    }

    private List<Message> read(byte[] bytes, Segment header, SkippedWaveforms skipped) {
        DeviceProfile profile = settings.profileOf(header);
        Hl7Message message = Hl7Message.decode(bytes, header, profile);
        if (header.get(9).equals("ADT")) {
            return new AdtReader(settings, profile, LocalDate.now(clock)).read(message);
        }
        // R40 is a monitor's own alarm, which may carry a strip of signal that was sent before.
        return header.get(9, 2).equals("R40")
                ? List.of()
                : results(new ResultReader(message, settings, profile, skipped));
    }

    private List<Message> results(ResultReader reader) {
        try {
            return reader.read(splicer);
        } catch (BadInputException refusal) {
            reader.bedOfSignal().ifPresent(bed -> intake.refused(bed, String.valueOf(refusal.getMessage())));
            throw refusal;
        }
    }
}

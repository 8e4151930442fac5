package org.isoline.ingest.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.json.ChunkJson;
import org.isoline.ingest.message.Message;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.testkit.SettableClock;

/** What the inputs' tests share: a clock that moves when told to, and an intake that keeps what it is given. */
public final class RecordingIntake extends SettableClock implements Intake {
    public static final Instant START = Instant.parse("2026-12-21T09:00:00Z");

    public final List<Message> stored = new CopyOnWriteArrayList<>();
    public volatile boolean busy;

    public RecordingIntake() {
        super(START);
    }

    /** A second of one lead at 50 Hz, whose samples all equal its number. */
    public static SignalMessage second(String bed, String stream, String patient, int number) {
        short[][] counts = new short[1][50];
        Arrays.fill(counts[0], (short) number);
        return new SignalMessage(
                bed,
                "",
                patient,
                stream,
                START,
                new SignalLayout(50, List.of("II"), List.of(5.0)),
                new SampleBlock(50L * number, counts),
                false);
    }

    public static InputStream utf8(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    /** Equal for signals that are the same in every field and sample. */
    public static String contentOf(SignalMessage signal) {
        return new String(ChunkJson.write(signal), UTF_8);
    }

    public List<SignalMessage> signals() {
        return stored.stream()
                .filter(SignalMessage.class::isInstance)
                .map(SignalMessage.class::cast)
                .toList();
    }

    public List<PatientEvent> events() {
        return stored.stream()
                .filter(PatientEvent.class::isInstance)
                .map(PatientEvent.class::cast)
                .toList();
    }

    @Override
    public CompletableFuture<Void> submit(Message message) {
        if (busy) {
            return CompletableFuture.failedFuture(new BusyException("the spool is full"));
        }
        stored.add(message);
        return CompletableFuture.completedFuture(null);
    }
}

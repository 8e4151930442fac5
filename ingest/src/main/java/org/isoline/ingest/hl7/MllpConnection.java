package org.isoline.ingest.hl7;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.isoline.ingest.intake.BusyException;
import org.isoline.ingest.intake.MemoryBudget;
import org.isoline.ingest.intake.TooLargeException;
import org.isoline.platform.input.BadInputException;

/** One sender's frames: 0x0B, a message, 0x1C 0x0D. HAPI's own reader is not used, as it has no limit of size. */
final class MllpConnection {
    static final int MAX_MESSAGE_BYTES = 4 << 20;

    private static final byte START = 0x0b;
    private static final byte END = 0x1c;
    private static final int HEADER_BYTES = 1024;

    private final Hl7Receiver receiver;
    private final MemoryBudget.Buffer frame;
    private final OutputStream answers;
    private boolean inFrame;
    private boolean refused;

    MllpConnection(Hl7Receiver receiver, MemoryBudget.Buffer frame, OutputStream answers) {
        this.receiver = receiver;
        this.frame = frame;
        this.answers = answers;
    }

    /** Whether a message has begun and not ended. */
    boolean isInFrame() {
        return inFrame;
    }

    /** Takes the next bytes, and answers each message that they complete. Returns whether there was one. */
    boolean accept(byte[] bytes, int length) throws IOException {
        boolean completed = false;
        int from = 0;
        for (int i = 0; i < length; i++) {
            if (bytes[i] == START) {
                frame.close();
                inFrame = true;
                refused = false;
                from = i + 1;
            } else if (bytes[i] == END && inFrame) {
                append(bytes, from, i);
                if (!refused) {
                    answer(frame.read(content -> receiver.receive(content.readAllBytes())));
                }
                frame.close();
                inFrame = false;
                completed = true;
            } else if (!inFrame && bytes[i] > ' ' && !refused) {
                refuse(
                        Arrays.copyOfRange(bytes, i, length),
                        new BadInputException(
                                "the message is not framed: MLLP puts 0x0B before it and 0x1C 0x0D after it"));
            }
        }
        if (inFrame) {
            append(bytes, from, length);
        }
        return completed;
    }

    private void append(byte[] bytes, int from, int to) throws IOException {
        try {
            if (!refused) {
                frame.append(ByteBuffer.wrap(bytes, from, to - from));
            }
        } catch (TooLargeException | BusyException refusal) {
            // The answer goes at once, and the rest of the frame is read past.
            refuse(frame.content().readNBytes(HEADER_BYTES), refusal);
        }
    }

    private void refuse(byte[] start, RuntimeException refusal) throws IOException {
        refused = true;
        frame.close();
        answer(receiver.refuse(start, refusal));
    }

    private void answer(List<byte[]> acknowledgements) throws IOException {
        for (byte[] acknowledgement : acknowledgements) {
            answers.write(ByteBuffer.allocate(acknowledgement.length + 3)
                    .put(START)
                    .put(acknowledgement)
                    .put(END)
                    .put((byte) '\r')
                    .array());
        }
        answers.flush();
    }
}

package org.isoline.recording.annotation;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.isoline.platform.input.BadInputException;

/**
 * A WFDB annotation file in MIT format: little-endian words with 6 bits of code and 10 bits of time step.
 *
 * @param cutShort whether the file ended before its end mark; the annotations before that point are whole
 */
public record AnnotationFile(List<Annotation> annotations, boolean cutShort) {
    private static final long MOST_BYTES = 256L << 20;
    static final int VALUE_BITS = 10;
    static final int LARGEST_VALUE = (1 << VALUE_BITS) - 1;
    static final int LONG_STEP = 59;
    private static final int NUMBER = 60;
    static final int SUBTYPE = 61;
    static final int CHANNEL = 62;
    static final int TEXT = 63;

    public static AnnotationFile read(Path file) {
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new BadInputException(file + ": an annotation file may hold at most 256 MiB");
            }
            return decode(ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN));
        } catch (NoSuchFileException absent) {
            throw new BadInputException(file + ": no such file", absent);
        } catch (IOException failure) {
            throw new BadInputException(file + ": cannot be read: " + failure.getMessage(), failure);
        }
    }

    private static AnnotationFile decode(ByteBuffer in) {
        List<Annotation> marks = new ArrayList<>();
        long sample = 0;
        int channel = 0;
        try {
            for (int word = in.getChar(); word != 0; word = in.getChar()) {
                int code = word >> VALUE_BITS;
                int value = word & LARGEST_VALUE;
                if (code == LONG_STEP) {
                    sample += (in.getShort() << 16) | in.getChar();
                } else if (code < LONG_STEP) {
                    sample += value;
                    marks.add(new Annotation(sample, code, 0, channel, ""));
                } else if (code != NUMBER) {
                    channel = code == CHANNEL ? value & 0xff : channel;
                    amendLast(marks, code, value, in);
                }
            }
            return new AnnotationFile(marks, false);
        } catch (BufferUnderflowException cut) {
            return new AnnotationFile(marks, true);
        }
    }

    private static void amendLast(List<Annotation> marks, int field, int value, ByteBuffer in) {
        byte[] bytes = new byte[field == TEXT ? value + value % 2 : 0];
        // Taken out first, so that a mark whose text is cut off is not kept without it.
        Annotation last = marks.isEmpty() ? null : marks.remove(marks.size() - 1);
        in.get(bytes);
        if (last != null) {
            marks.add(new Annotation(
                    last.sample(),
                    last.code(),
                    field == SUBTYPE ? (byte) value : last.subtype(),
                    field == CHANNEL ? value & 0xff : last.channel(),
                    field == TEXT
                            ? new String(bytes, 0, value, StandardCharsets.ISO_8859_1).replace("\0", "")
                            : last.text()));
        }
    }
}

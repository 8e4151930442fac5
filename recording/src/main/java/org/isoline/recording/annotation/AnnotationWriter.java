package org.isoline.recording.annotation;

import static org.isoline.recording.annotation.AnnotationFile.CHANNEL;
import static org.isoline.recording.annotation.AnnotationFile.LARGEST_VALUE;
import static org.isoline.recording.annotation.AnnotationFile.LONG_STEP;
import static org.isoline.recording.annotation.AnnotationFile.SUBTYPE;
import static org.isoline.recording.annotation.AnnotationFile.TEXT;
import static org.isoline.recording.annotation.AnnotationFile.VALUE_BITS;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes an {@link AnnotationFile}. WFDB's tools expect the annotations in order of time. */
public final class AnnotationWriter implements Closeable {
    private static final int LONGEST_TEXT = 255;

    private final OutputStream out;
    private Annotation before = new Annotation(0, 0, "");

    public AnnotationWriter(Path file) throws IOException {
        out = new BufferedOutputStream(Files.newOutputStream(file));
    }

    public void write(Annotation mark) throws IOException {
        long step = mark.sample() - before.sample();
        while (step < 0 || step > LARGEST_VALUE) {
            int part = (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, step));
            word(LONG_STEP << VALUE_BITS);
            word(part >> 16);
            word(part);
            step -= part;
        }
        word((mark.code() << VALUE_BITS) | (int) step);
        if (mark.subtype() != 0) {
            word((SUBTYPE << VALUE_BITS) | (mark.subtype() & LARGEST_VALUE));
        }
        if (mark.channel() != before.channel()) {
            word((CHANNEL << VALUE_BITS) | (mark.channel() & 0xff));
        }
        if (!mark.text().isEmpty()) {
            byte[] text = mark.text().getBytes(StandardCharsets.ISO_8859_1);
            int length = Math.min(text.length, LONGEST_TEXT);
            word((TEXT << VALUE_BITS) | length);
            out.write(text, 0, length);
            out.write(new byte[length % 2]);
        }
        before = mark;
    }

    private void word(int word) throws IOException {
        out.write(word);
        out.write(word >> 8);
    }

    @Override
    public void close() throws IOException {
        try (out) {
            word(0);
        }
    }
}

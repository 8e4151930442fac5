package org.isoline.lab.analysis;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Bytes that are needed again at the end of a recording: in memory while they are few, then in a temporary file. */
final class SpillBuffer extends OutputStream {
    private static final int MOST_BYTES_IN_MEMORY = 1 << 20;

    private final Path folder;
    private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
    private OutputStream out = memory;
    private @Nullable Path file;

    SpillBuffer(Path folder) {
        this.folder = folder;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        if (file == null && memory.size() + length > MOST_BYTES_IN_MEMORY) {
            file = Files.createTempFile(folder, ".isoline", ".part");
            out = new BufferedOutputStream(Files.newOutputStream(file));
            memory.writeTo(out);
        }
        out.write(bytes, from, length);
    }

    /** Everything written so far. */
    InputStream reread() throws IOException {
        out.flush();
        return file == null
                ? new ByteArrayInputStream(memory.toByteArray())
                : new BufferedInputStream(Files.newInputStream(file));
    }

    @Override
    public void close() throws IOException {
        try {
            out.close();
        } finally {
            if (file != null) {
                Files.deleteIfExists(file);
            }
        }
    }
}

package org.isoline.ingest.spool;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.input.BadInputException;

/**
 * One file of the spool.
 *
 * <pre>
 * header  "ISPL" | version (int) | offset of the first entry not yet delivered (long) | CRC-32C of that offset (int)
 * entry   "ENTR" | length (int)  | CRC-32C of the payload (int) | payload
 * </pre>
 *
 * A reader that meets a torn or damaged entry looks for the next marker, so it loses that entry alone.
 */
final class SpoolSegment implements AutoCloseable {
    static final int HEADER_BYTES = 20;
    static final int ENTRY_HEADER_BYTES = 12;

    private static final int FILE_MARKER = 0x4953504c;
    private static final int ENTRY_MARKER = 0x454e5452;
    private static final int VERSION = 1;
    private static final int CURSOR_AT = 8;
    private static final int SEARCH_BYTES = 64 << 10;

    private final Path path;
    private final FileChannel file;
    private long size;
    private long cursor = HEADER_BYTES;

    /** A whole entry, which lies from {@code start} up to {@code end} in the file. */
    record Entry(ByteBuffer payload, long start, long end) {}

    private SpoolSegment(Path path, FileChannel file) throws IOException {
        this.path = path;
        this.file = file;
        size = file.size();
    }

    static SpoolSegment create(Path path) throws IOException {
        SpoolSegment segment = new SpoolSegment(
                path,
                FileChannel.open(
                        path,
                        StandardOpenOption.CREATE,
                        StandardOpenOption.TRUNCATE_EXISTING,
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE));
        try {
            segment.write(
                    ByteBuffer.allocate(CURSOR_AT)
                            .putInt(FILE_MARKER)
                            .putInt(VERSION)
                            .flip(),
                    0);
            segment.advanceTo(HEADER_BYTES);
        } catch (IOException e) {
            segment.delete();
            throw e;
        }
        segment.size = HEADER_BYTES;
        return segment;
    }

    static SpoolSegment open(Path path) throws IOException {
        SpoolSegment segment =
                new SpoolSegment(path, FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE));
        if (segment.size >= HEADER_BYTES) {
            ByteBuffer header = segment.read(0, HEADER_BYTES);
            if (header.getInt(0) == FILE_MARKER && header.getInt(4) > VERSION) {
                segment.close();
                throw new BadInputException("%s is in spool format %d, from a newer Isoline; this one reads format %d"
                        .formatted(path, header.getInt(4), VERSION));
            }
            // Without a sound cursor everything is delivered again, which is harmless.
            if (checksum(header.slice(CURSOR_AT, Long.BYTES)) == header.getInt(CURSOR_AT + Long.BYTES)) {
                segment.cursor = Math.max(HEADER_BYTES, header.getLong(CURSOR_AT));
            }
        }
        return segment;
    }

    long size() {
        return size;
    }

    long cursor() {
        return cursor;
    }

    long waitingBytes() {
        return Math.max(0, size - cursor);
    }

    /** Returns once the entries are on the disk. If it fails, they count as not written. */
    void append(List<byte[]> payloads) throws IOException {
        ByteBuffer entries = ByteBuffer.allocate(payloads.stream()
                .mapToInt(payload -> ENTRY_HEADER_BYTES + payload.length)
                .sum());
        for (byte[] payload : payloads) {
            entries.putInt(ENTRY_MARKER)
                    .putInt(payload.length)
                    .putInt(checksum(ByteBuffer.wrap(payload)))
                    .put(payload);
        }
        write(entries.flip(), size);
        file.force(false);
        size += entries.limit();
    }

    /** The first whole entry at or after this offset. */
    Optional<Entry> entryFrom(long offset) throws IOException {
        for (long at = offset; at + ENTRY_HEADER_BYTES <= size; at = nextMarker(at + 1)) {
            ByteBuffer header = read(at, ENTRY_HEADER_BYTES);
            int length = header.getInt(4);
            long end = at + ENTRY_HEADER_BYTES + length;
            if (header.getInt(0) == ENTRY_MARKER && length > 0 && length <= Cluster.MAX_RECORD_BYTES && end <= size) {
                ByteBuffer payload = read(at + ENTRY_HEADER_BYTES, length);
                if (checksum(payload) == header.getInt(8)) {
                    return Optional.of(new Entry(payload, at, end));
                }
            }
        }
        return Optional.empty();
    }

    /** Notes that everything before this offset is delivered. */
    void advanceTo(long offset) throws IOException {
        cursor = offset;
        ByteBuffer stored = ByteBuffer.allocate(Long.BYTES + Integer.BYTES).putLong(offset);
        write(stored.putInt(checksum(stored.slice(0, Long.BYTES))).flip(), CURSOR_AT);
    }

    void delete() throws IOException {
        close();
        Files.deleteIfExists(path);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private long nextMarker(long from) throws IOException {
        for (long at = from; at + Integer.BYTES <= size; at += SEARCH_BYTES - Integer.BYTES) {
            ByteBuffer window = read(at, (int) Math.min(SEARCH_BYTES, size - at));
            for (int i = 0; i + Integer.BYTES <= window.limit(); i++) {
                if (window.getInt(i) == ENTRY_MARKER) {
                    return at + i;
                }
            }
        }
        return size;
    }

    private ByteBuffer read(long offset, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, offset + bytes.position()) < 0) {
                throw new EOFException(path + " has shrunk");
            }
        }
        return bytes.flip();
    }

    private void write(ByteBuffer bytes, long offset) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, offset + bytes.position());
        }
    }

    private static int checksum(ByteBuffer bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes.duplicate());
        return (int) crc.getValue();
    }
}

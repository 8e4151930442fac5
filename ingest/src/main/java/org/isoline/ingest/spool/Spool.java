package org.isoline.ingest.spool;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isoline.ingest.message.Arrival;
import org.isoline.ingest.message.Identifiers;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A bounded queue of messages on disk, in numbered {@link SpoolSegment}s. For one thread; sizes may be read from any. */
public final class Spool<T> implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final Pattern SEGMENT_NAME = Pattern.compile("\\d{12}\\.spool");
    private static final long SEGMENTS_WHEN_FULL = 64;
    private static final int BATCH_BYTES = 2 << 20;

    private final Path folder;
    private final Codec<T> codec;
    private final long capacityBytes;
    private final FileChannel lock;
    private final Deque<SpoolSegment> segments = new ArrayDeque<>();
    private final AtomicLong damagedBytes = new AtomicLong();
    /** Files from an earlier run may end in a torn write, so only a file of this run is appended to. */
    private @Nullable SpoolSegment tail;

    private long lastNumber;
    private volatile long waitingBytes;

    /** The bytes of an entry. One that {@code decode} refuses with a {@link BadInputException} is passed over. */
    public interface Codec<T> {
        byte[] encode(T entry) throws IOException;

        T decode(byte[] bytes) throws IOException;
    }

    /** The oldest entries, which stay in the spool until they are {@link #forget forgotten}. */
    public static final class Batch<T> {
        private final List<T> entries = new ArrayList<>();
        private final List<SpoolSegment.Entry> places = new ArrayList<>();

        public List<T> entries() {
            return entries;
        }
    }

    public static Spool<Arrival> ofArrivals(Path folder, long capacityBytes) throws IOException {
        return new Spool<>(folder, capacityBytes, new ArrivalCodec());
    }

    /** Opens the folder, or creates it for its owner alone: entries may name patients. */
    public Spool(Path folder, long capacityBytes, Codec<T> codec) throws IOException {
        this.codec = codec;
        this.folder = folder;
        this.capacityBytes = capacityBytes;
        Files.createDirectories(folder);
        if (isPosix()) {
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
        lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try (Stream<Path> files = Files.list(folder)) {
            takeLock();
            for (Path file : files.filter(path ->
                            SEGMENT_NAME.matcher(path.getFileName().toString()).matches())
                    .sorted()
                    .toList()) {
                segments.add(SpoolSegment.open(file));
                lastNumber = Long.parseLong(file.getFileName().toString().replace(".spool", ""));
            }
            dropDelivered();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public long waitingBytes() {
        return waitingBytes;
    }

    public long capacityBytes() {
        return capacityBytes;
    }

    /** How much was passed over since the start, as torn or damaged. */
    public long damagedBytes() {
        return damagedBytes.get();
    }

    /** Stores as many of the messages as fit, from the first on, and returns their number once they are on the disk. */
    public int append(List<T> entries) throws IOException {
        return append(entries, capacityBytes);
    }

    /** The same under another bound, for spools that share one. */
    public int append(List<T> entries, long boundBytes) throws IOException {
        long room = boundBytes
                - SpoolSegment.HEADER_BYTES
                - segments.stream().mapToLong(SpoolSegment::size).sum();
        List<byte[]> payloads = new ArrayList<>();
        for (T entry : entries) {
            byte[] payload = codec.encode(entry);
            room -= SpoolSegment.ENTRY_HEADER_BYTES + payload.length;
            if (room < 0) {
                break;
            }
            payloads.add(payload);
        }
        if (!payloads.isEmpty()) {
            writableTail().append(payloads);
            dropDelivered();
        }
        return payloads.size();
    }

    /** Offers the oldest messages to {@code delivery}, and forgets as many of them as it says it took. */
    public void drain(ToIntFunction<List<T>> delivery) throws IOException {
        Batch<T> batch = peek(BATCH_BYTES);
        if (!batch.entries.isEmpty()) {
            forget(batch, delivery.applyAsInt(batch.entries));
        }
    }

    /** About this many bytes, and at least one entry unless the oldest file has none left that is sound. */
    public Batch<T> peek(int bytes) throws IOException {
        Batch<T> batch = new Batch<>();
        SpoolSegment head = segments.peekFirst();
        if (head != null) {
            read(head, bytes, batch);
            if (batch.entries.isEmpty()) {
                reportDamage(head.waitingBytes());
                head.advanceTo(head.size());
                dropDelivered();
            }
        }
        return batch;
    }

    /** Forgets the first entries of the batch that was peeked last. */
    public void forget(Batch<T> batch, int count) throws IOException {
        if (count > 0) {
            SpoolSegment head = segments.getFirst();
            long reached = head.cursor();
            for (SpoolSegment.Entry taken : batch.places.subList(0, count)) {
                reportDamage(taken.start() - reached);
                reached = taken.end();
            }
            head.advanceTo(reached);
            dropDelivered();
        }
    }

    /** Shows every entry, oldest first, and forgets none. */
    public void forEach(Consumer<T> action) throws IOException {
        for (SpoolSegment segment : segments) {
            for (Optional<SpoolSegment.Entry> entry = segment.entryFrom(segment.cursor());
                    entry.isPresent();
                    entry = segment.entryFrom(entry.get().end())) {
                decode(entry.get()).ifPresent(action);
            }
        }
    }

    private void read(SpoolSegment segment, int bytes, Batch<T> batch) throws IOException {
        for (long offset = segment.cursor(); batch.entries.isEmpty() || offset < segment.cursor() + bytes; ) {
            Optional<SpoolSegment.Entry> entry = segment.entryFrom(offset);
            if (entry.isEmpty()) {
                return;
            }
            decode(entry.get()).ifPresent(decoded -> {
                batch.entries.add(decoded);
                batch.places.add(entry.get());
            });
            offset = entry.get().end();
        }
    }

    /** An earlier release may have stored what this one refuses, and that must not hold up the rest. */
    private Optional<T> decode(SpoolSegment.Entry entry) throws IOException {
        try {
            return Optional.of(codec.decode(entry.payload().array()));
        } catch (BadInputException refused) {
            LOG.warn(
                    "An entry of the spool cannot be used: {}",
                    Identifiers.withoutQuotes(String.valueOf(refused.getMessage())));
            return Optional.empty();
        }
    }

    @Override
    public void close() throws IOException {
        for (SpoolSegment segment : segments) {
            segment.close();
        }
        lock.close();
    }

    private void takeLock() throws IOException {
        try {
            if (lock.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
        } catch (OverlappingFileLockException taken) {
            throw new BadInputException("another gateway is using the spool in " + folder, taken);
        }
    }

    private SpoolSegment writableTail() throws IOException {
        if (tail == null || !segments.contains(tail) || tail.size() >= capacityBytes / SEGMENTS_WHEN_FULL) {
            tail = SpoolSegment.create(folder.resolve(String.format(Locale.ROOT, "%012d.spool", ++lastNumber)));
            segments.add(tail);
            if (isPosix()) {
                // A new file outlasts a power cut only once its folder is on the disk too.
                try (FileChannel listing = FileChannel.open(folder)) {
                    listing.force(true);
                }
            }
        }
        return tail;
    }

    private void dropDelivered() throws IOException {
        while (!segments.isEmpty() && segments.getFirst().waitingBytes() == 0) {
            segments.removeFirst().delete();
        }
        waitingBytes = segments.stream().mapToLong(SpoolSegment::waitingBytes).sum();
    }

    private void reportDamage(long bytes) {
        if (bytes > 0) {
            damagedBytes.addAndGet(bytes);
            LOG.warn("Passed over {} torn or damaged bytes in the spool", bytes);
        }
    }

    private boolean isPosix() {
        return folder.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}

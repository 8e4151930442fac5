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
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isoline.ingest.message.Arrival;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A bounded queue of messages on disk, in numbered {@link SpoolSegment}s. For one thread; sizes may be read from any. */
public final class Spool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final Pattern SEGMENT_NAME = Pattern.compile("\\d{12}\\.spool");
    private static final long SEGMENTS_WHEN_FULL = 64;
    private static final int BATCH_BYTES = 2 << 20;

    private final Path folder;
    private final long capacityBytes;
    private final FileChannel lock;
    private final Deque<SpoolSegment> segments = new ArrayDeque<>();
    private final AtomicLong damagedBytes = new AtomicLong();
    /** Files from an earlier run may end in a torn write, so only a file of this run is appended to. */
    private @Nullable SpoolSegment tail;

    private long lastNumber;
    private volatile long waitingBytes;

    /** Opens the folder, or creates it for its owner alone: entries may name patients. */
    public Spool(Path folder, long capacityBytes) throws IOException {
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
    public int append(List<Arrival> arrivals) throws IOException {
        long room = capacityBytes
                - SpoolSegment.HEADER_BYTES
                - segments.stream().mapToLong(SpoolSegment::size).sum();
        List<byte[]> payloads = new ArrayList<>();
        for (Arrival arrival : arrivals) {
            byte[] payload = ArrivalCodec.encode(arrival);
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
    public void drain(ToIntFunction<List<Arrival>> delivery) throws IOException {
        SpoolSegment head = segments.peekFirst();
        if (head == null) {
            return;
        }
        List<SpoolSegment.Entry> entries = new ArrayList<>();
        List<Arrival> arrivals = new ArrayList<>();
        for (long offset = head.cursor(); offset < head.cursor() + BATCH_BYTES; ) {
            Optional<SpoolSegment.Entry> entry = head.entryFrom(offset);
            if (entry.isEmpty()) {
                break;
            }
            entries.add(entry.get());
            arrivals.add(ArrivalCodec.decode(entry.get().payload().array()));
            offset = entry.get().end();
        }
        long reached = head.cursor();
        if (entries.isEmpty()) {
            reportDamage(head.waitingBytes());
            reached = head.size();
        } else {
            for (SpoolSegment.Entry taken : entries.subList(0, delivery.applyAsInt(arrivals))) {
                reportDamage(taken.start() - reached);
                reached = taken.end();
            }
        }
        head.advanceTo(reached);
        dropDelivered();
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

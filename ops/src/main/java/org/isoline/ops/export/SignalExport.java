package org.isoline.ops.export;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.recording.wfdb.WfdbWriter;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.samples.PackedSamples;
import org.isoline.schemas.topic.Topics;

/**
 * Writes raw samples as WFDB records, one for each run of a device. Chunks may have arrived twice or in any order, so
 * they wait in a scratch file until all are known; memory holds only their places.
 */
final class SignalExport implements Closeable {
    /** A longer gap begins a new record, rather than fill the disk with missing samples. */
    private static final Duration LONGEST_GAP = Duration.ofMinutes(10);

    private static final int LONGEST_NAME = 40;

    private final Path folder;
    private final ExportSelection selection;
    private final FileChannel scratch;
    private final Map<Run, List<Piece>> runs = new LinkedHashMap<>();
    private final Map<String, Integer> recordsByName = new HashMap<>();

    private record Run(String stay, String stream, Instant start, SignalLayout layout) {
        Instant timeOf(long sample) {
            return start.plus(layout.microsAt(sample), ChronoUnit.MICROS);
        }

        /** The first sample that is not before this time. */
        long sampleAt(Instant time) {
            double seconds = time.getEpochSecond() - start.getEpochSecond() + (time.getNano() - start.getNano()) / 1e9;
            return (long) Math.ceil(seconds * layout.sampleRateHz() - 1e-6);
        }
    }

    private record Piece(long firstSample, int length, long position) {}

    SignalExport(Path folder, ExportSelection selection) throws IOException {
        this.folder = folder;
        this.selection = selection;
        scratch = FileChannel.open(
                Files.createTempFile(folder, "signal", ".part"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    void read(SelectedRecords source) throws IOException {
        source.each(Topics.SAMPLES, chunk -> add(chunk, source));
    }

    private void add(SampleChunk chunk, SelectedRecords source) throws IOException {
        Run run;
        SampleBlock block;
        try {
            SignalLayout layout =
                    new SignalLayout(chunk.getSampleRateHz(), chunk.getLeads(), chunk.getMicrovoltsPerUnit());
            run = new Run(chunk.getStay(), chunk.getStream(), chunk.getStreamStart(), layout);
            block = new SampleBlock(
                    chunk.getFirstSample(),
                    PackedSamples.unpack(chunk.getSamples(), layout.leads().size()));
        } catch (IllegalArgumentException e) {
            source.countUnreadable();
            return;
        }
        long from = Math.max(block.firstSample(), run.sampleAt(selection.from()));
        long until = Math.min(block.endSample(), run.sampleAt(selection.until()));
        if (from < until) {
            SampleBlock wanted = block.slice((int) (from - block.firstSample()), (int) (until - block.firstSample()));
            runs.computeIfAbsent(run, absent -> new ArrayList<>())
                    .add(new Piece(from, wanted.length(), scratch.position()));
            ByteBuffer bytes = PackedSamples.pack(wanted.counts());
            while (bytes.hasRemaining()) {
                scratch.write(bytes);
            }
        }
    }

    /** Writes the records, numbered by their start, and returns each header with its length. */
    List<Export.Written> finish(StayBeds beds) throws IOException {
        List<Export.Written> written = new ArrayList<>();
        for (Run run :
                runs.keySet().stream().sorted(Comparator.comparing(Run::start)).toList()) {
            List<Piece> pieces = Objects.requireNonNull(runs.get(run));
            pieces.sort(Comparator.comparingLong(Piece::firstSample));
            double longestGapSamples = LONGEST_GAP.toSeconds() * run.layout().sampleRateHz();
            int first = 0;
            long end = 0;
            for (int i = 0; i < pieces.size(); i++) {
                end = Math.max(end, pieces.get(i).firstSample() + pieces.get(i).length());
                if (i + 1 == pieces.size() || pieces.get(i + 1).firstSample() - end > longestGapSamples) {
                    Path header = write(
                            run, pieces.subList(first, i + 1), beds.byStay().getOrDefault(run.stay(), run.stay()));
                    long seconds = Math.round((end - pieces.get(first).firstSample())
                            / run.layout().sampleRateHz());
                    written.add(new Export.Written(header, seconds + " s"));
                    first = i + 1;
                }
            }
        }
        return written;
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }

    private Path write(Run run, List<Piece> pieces, String bed) throws IOException {
        long origin = pieces.get(0).firstSample();
        int leads = run.layout().leads().size();
        String stem = bed.substring(0, Math.min(bed.length(), LONGEST_NAME)).replaceAll("[^A-Za-z0-9-]", "_");
        String name = stem + "_" + recordsByName.merge(stem.toLowerCase(Locale.ROOT), 1, Integer::sum);
        try (WfdbWriter writer = new WfdbWriter(
                folder, name, run.layout(), List.of("stay: " + run.stay(), "start: " + run.timeOf(origin)))) {
            for (Piece piece : pieces) {
                ByteBuffer bytes = ByteBuffer.allocate(piece.length() * leads * Short.BYTES);
                while (bytes.hasRemaining()) {
                    if (scratch.read(bytes, piece.position() + bytes.position()) < 0) {
                        throw new EOFException("the scratch file in " + folder + " was cut short");
                    }
                }
                writer.write(new SampleBlock(piece.firstSample() - origin, PackedSamples.unpack(bytes.flip(), leads)));
            }
            return writer.header();
        }
    }
}

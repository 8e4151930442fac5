package org.isoline.station.disclosure;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.kafka.history.PatientSpan;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.samples.PackedSamples;
import org.isoline.station.json.SignalChunk;

/**
 * A stay's chunks, put on one timeline with one layout. They may have arrived twice, in any order and from several
 * devices, so they wait in a scratch file until all are known.
 */
final class StoredSignal implements Closeable {
    static final long MOST_BYTES = 1L << 30;

    private final RandomAccessFile scratch;
    private final List<Piece> pieces = new ArrayList<>();
    private final Map<SignalLayout, SignalLayout> layouts = new LinkedHashMap<>();

    private record Piece(long startMicros, SignalLayout layout, int length, long position) {}

    /** Takes the blocks of the signal in order; they may overlap. */
    interface Sink {
        void write(SampleBlock block) throws IOException;
    }

    StoredSignal(Path file) throws IOException {
        scratch = new RandomAccessFile(file.toFile(), "rw");
    }

    /** Keeps the part of the chunk that is within the span. */
    void add(SignalChunk signal, PatientSpan span) {
        int from = signal.indexAt(span.fromMicros());
        int to = signal.indexAt(span.toMicros());
        SignalLayout layout;
        try {
            layout = new SignalLayout(
                    signal.chunk().getSampleRateHz(),
                    signal.leads(),
                    signal.chunk().getMicrovoltsPerUnit());
        } catch (IllegalArgumentException rejectedByTheProcessor) {
            return;
        }
        if (from < to) {
            try {
                long position = scratch.getFilePointer();
                requireWithinLimit(position);
                pieces.add(new Piece(
                        signal.microsAt(from), layouts.computeIfAbsent(layout, same -> same), to - from, position));
                scratch.write(PackedSamples.pack(new SampleBlock(0, signal.counts())
                                .slice(from, to)
                                .counts())
                        .array());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    static void requireWithinLimit(long bytes) {
        if (bytes > MOST_BYTES) {
            throw new BadInputException("the file would be larger than 1 GiB; narrow it with from and to");
        }
    }

    boolean isEmpty() {
        return pieces.isEmpty();
    }

    long startMicros() {
        return pieces.stream().mapToLong(Piece::startMicros).min().orElseThrow();
    }

    /** Every lead that was ever sent, at the highest rate, each at the coarsest of its scales so that none overflows. */
    SignalLayout layout() {
        Map<String, Double> scales = new LinkedHashMap<>();
        for (SignalLayout layout : layouts.keySet()) {
            for (int lead = 0; lead < layout.leads().size(); lead++) {
                scales.merge(
                        layout.leads().get(lead), layout.microvoltsPerUnit().get(lead), Math::max);
            }
        }
        if (scales.size() > SignalLayout.MAX_LEADS) {
            throw new BadInputException(
                    "this span has more than " + SignalLayout.MAX_LEADS + " leads in all; narrow it with from and to");
        }
        double rateHz = layouts.keySet().stream()
                .mapToDouble(SignalLayout::sampleRateHz)
                .max()
                .orElseThrow();
        return new SignalLayout(rateHz, List.copyOf(scales.keySet()), List.copyOf(scales.values()));
    }

    /** Sample 0 is at {@link #startMicros}. */
    void copyTo(Sink sink) throws IOException {
        SignalLayout common = layout();
        long origin = startMicros();
        pieces.sort(Comparator.comparingLong(Piece::startMicros));
        for (Piece piece : pieces) {
            byte[] bytes = new byte[piece.length() * piece.layout().leads().size() * Short.BYTES];
            scratch.seek(piece.position());
            scratch.readFully(bytes);
            short[][] counts = PackedSamples.unpack(
                    ByteBuffer.wrap(bytes), piece.layout().leads().size());
            double first = (piece.startMicros() - origin) * common.sampleRateHz() / 1e6;
            sink.write(new SampleBlock(
                    Math.round(first),
                    piece.layout().equals(common) ? counts : converted(counts, piece.layout(), common)));
        }
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }

    /** By linear interpolation, which is enough as the rate is never lowered. */
    private static short[][] converted(short[][] counts, SignalLayout own, SignalLayout common) {
        double step = own.sampleRateHz() / common.sampleRateHz();
        short[][] result = new short[common.leads().size()][(int) Math.ceil(counts[0].length / step)];
        for (int lead = 0; lead < result.length; lead++) {
            Arrays.fill(result[lead], SampleBlock.MISSING);
            int source = own.leads().indexOf(common.leads().get(lead));
            for (int i = 0; source >= 0 && i < result[lead].length; i++) {
                int index = Math.min((int) (i * step), counts[source].length - 1);
                short before = counts[source][index];
                short after = counts[source][Math.min(index + 1, counts[source].length - 1)];
                if (before != SampleBlock.MISSING) {
                    double level =
                            after == SampleBlock.MISSING ? before : before + (after - before) * (i * step - index);
                    result[lead][i] = (short) Math.round(level
                            * own.microvoltsPerUnit().get(source)
                            / common.microvoltsPerUnit().get(lead));
                }
            }
        }
        return result;
    }
}

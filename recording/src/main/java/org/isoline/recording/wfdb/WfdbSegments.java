package org.isoline.recording.wfdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.RecordFiles;
import org.isoline.recording.file.SampleRun;
import org.isoline.recording.file.SignalChannel;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;
import org.jspecify.annotations.Nullable;

/** A multi-segment WFDB record. Signals come and go between segments and change their gain; names tie them together. */
final class WfdbSegments implements SignalFile {
    private final Path headerFile;
    private final WfdbHeader header;
    private final double frameRateHz;
    private final ReadNotes notes;
    private final List<Part> parts = new ArrayList<>();
    private final Map<Identity, SignalChannel> channels = new LinkedHashMap<>();
    private long frames;

    private record Part(String name, long firstFrame, long frames) {}

    /** @param occurrence tells apart signals of one segment that are described alike */
    private record Identity(String label, String unit, double rateHz, int occurrence) {}

    WfdbSegments(Path headerFile, WfdbHeader header, double frameRateHz, ReadNotes notes) throws IOException {
        this.headerFile = headerFile;
        this.header = header;
        this.frameRateHz = frameRateHz;
        this.notes = notes;
        List<String> absent = new ArrayList<>();
        for (WfdbHeader.Segment segment : header.segments()) {
            // The layout segment, of length 0, may name signals that never occur, so it is not needed.
            if (segment.frames() > 0 && !segment.name().equals("~")) {
                Part part = new Part(segment.name(), frames, segment.frames());
                open(part).ifPresentOrElse(record -> add(part, record), () -> absent.add(part.name()));
            }
            frames += segment.frames();
        }
        if (parts.isEmpty()) {
            throw new BadInputException("none of the record's segments is in its folder");
        }
        if (!absent.isEmpty()) {
            notes.add(absent.size() + " of the segments are missing, first " + Text.quote(absent.get(0))
                    + "; each is read as a gap");
        }
    }

    private Optional<WfdbRecord> open(Part part) throws IOException {
        Optional<Path> file = RecordFiles.exactly(headerFile, part.name() + ".hea");
        if (file.isEmpty()) {
            return Optional.empty();
        }
        try {
            WfdbHeader own = WfdbHeader.read(file.get());
            if (!own.segments().isEmpty()) {
                throw new BadInputException("a segment cannot have segments of its own");
            }
            if (own.frameRateHz() > 0 && Math.abs(own.frameRateHz() - frameRateHz) > 1e-3) {
                throw new BadInputException("its rate is " + Text.number(own.frameRateHz()) + " Hz, not the record's "
                        + Text.number(frameRateHz));
            }
            WfdbHeader fitted = new WfdbHeader(frameRateHz, part.frames(), own.signals(), List.of(), List.of());
            return Optional.of(new WfdbRecord(file.get(), fitted, frameRateHz, notes));
        } catch (BadInputException mistake) {
            throw new BadInputException("segment " + Text.quote(part.name()) + ": " + mistake.getMessage(), mistake);
        }
    }

    private void add(Part part, WfdbRecord record) {
        parts.add(part);
        identify(record).forEach((identity, channel) -> channels.merge(identity, channel, WfdbSegments::widest));
    }

    private static SignalChannel widest(SignalChannel one, SignalChannel other) {
        return new SignalChannel(
                one.label(),
                one.unit(),
                one.rateHz(),
                one.step() == other.step() ? one.step() : 0,
                Math.max(one.largest(), other.largest()));
    }

    private static Map<Identity, SignalChannel> identify(WfdbRecord record) {
        Map<Identity, SignalChannel> identified = new LinkedHashMap<>();
        for (SignalChannel channel : record.channels()) {
            int occurrence = 0;
            while (identified.putIfAbsent(
                            new Identity(channel.label(), channel.unit(), channel.rateHz(), occurrence), channel)
                    != null) {
                occurrence++;
            }
        }
        return identified;
    }

    @Override
    public List<SignalChannel> channels() {
        return List.copyOf(channels.values());
    }

    @Override
    public double seconds() {
        return frames / frameRateHz;
    }

    @Override
    public OptionalDouble frameRateHz() {
        return OptionalDouble.of(frameRateHz);
    }

    @Override
    public List<String> comments() {
        return header.comments();
    }

    @Override
    public Pass read(int[] wanted) {
        List<Identity> all = List.copyOf(channels.keySet());
        return new Reading(Arrays.stream(wanted).mapToObj(all::get).toList());
    }

    private final class Reading implements Pass {
        private final List<Identity> wanted;
        private final Iterator<Part> remaining = parts.iterator();
        private @Nullable Pass segment;
        private double segmentStartSeconds;
        private int[] present = new int[0];

        Reading(List<Identity> wanted) {
            this.wanted = wanted;
        }

        @Override
        public @Nullable SampleRun next() throws IOException {
            SampleRun stretch = segment == null ? null : segment.next();
            while (stretch == null && remaining.hasNext()) {
                close();
                segment = start(remaining.next());
                stretch = segment == null ? null : segment.next();
            }
            return stretch == null ? null : withAbsentSignals(stretch);
        }

        private @Nullable Pass start(Part part) throws IOException {
            Optional<WfdbRecord> record = open(part);
            List<Identity> own =
                    record.map(found -> List.copyOf(identify(found).keySet())).orElse(List.of());
            present = IntStream.range(0, wanted.size())
                    .filter(i -> own.contains(wanted.get(i)))
                    .toArray();
            segmentStartSeconds = part.firstFrame() / frameRateHz;
            int[] ownIndexes =
                    Arrays.stream(present).map(i -> own.indexOf(wanted.get(i))).toArray();
            return present.length == 0 ? null : record.orElseThrow().read(ownIndexes);
        }

        private SampleRun withAbsentSignals(SampleRun stretch) {
            double seconds = stretch.values()[0].length / wanted.get(present[0]).rateHz();
            double[][] values = new double[wanted.size()][];
            for (int i = 0; i < values.length; i++) {
                int found = Arrays.binarySearch(present, i);
                if (found >= 0) {
                    values[i] = stretch.values()[found];
                } else {
                    values[i] =
                            new double[(int) Math.round(seconds * wanted.get(i).rateHz())];
                    Arrays.fill(values[i], Double.NaN);
                }
            }
            return new SampleRun(segmentStartSeconds + stretch.startSeconds(), values);
        }

        @Override
        public void close() throws IOException {
            if (segment != null) {
                segment.close();
            }
        }
    }
}

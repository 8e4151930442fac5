package org.isoline.recording.wfdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.RecordFiles;
import org.isoline.recording.file.SampleRun;
import org.isoline.recording.file.SignalChannel;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;
import org.jspecify.annotations.Nullable;

/** A WFDB record of one segment: a header and its signal files. */
public final class WfdbRecord implements SignalFile {
    private static final int MOST_SAMPLES_A_STRETCH = 1 << 18;
    private static final int MOST_SAMPLES_A_FRAME = 1 << 14;

    private final WfdbHeader header;
    private final double frameRateHz;
    private final ReadNotes notes;
    private final List<Stored> stored = new ArrayList<>();
    private final long frames;

    /** A signal, as the one at {@code position} among those that share its file. */
    private record Stored(Path file, List<WfdbSignal> sharing, int position) {
        WfdbSignal signal() {
            return sharing.get(position);
        }
    }

    WfdbRecord(Path headerFile, WfdbHeader header, double frameRateHz, ReadNotes notes) throws IOException {
        this.header = header;
        this.frameRateHz = frameRateHz;
        this.notes = notes;
        Map<String, List<WfdbSignal>> byFile = new LinkedHashMap<>();
        header.signals().stream()
                .filter(signal -> signal.format() != 0)
                .forEach(signal -> byFile.computeIfAbsent(signal.file(), file -> new ArrayList<>())
                        .add(signal));
        long longest = 0;
        for (Map.Entry<String, List<WfdbSignal>> group : byFile.entrySet()) {
            Optional<Path> file = signalFile(headerFile, group.getKey(), notes);
            if (file.isPresent()) {
                longest = Math.max(longest, add(file.get(), group.getValue()));
            } else {
                notes.add("the signal file " + Text.quote(group.getKey()) + " is missing; its signals are left out");
            }
        }
        if (stored.isEmpty()) {
            throw new BadInputException(
                    byFile.isEmpty()
                            ? "every signal has format 0, which stores no samples"
                            : "the signal file "
                                    + Text.quote(byFile.keySet().iterator().next()) + " is missing");
        }
        frames = longest;
    }

    /** A record that was moved still names its old folder, which may be one on Windows. */
    private static Optional<Path> signalFile(Path headerFile, String named, ReadNotes notes) throws IOException {
        Optional<Path> file = RecordFiles.find(headerFile, named);
        String name = named.substring(Math.max(named.lastIndexOf('/'), named.lastIndexOf('\\')) + 1);
        if (file.isEmpty() && !name.equals(named)) {
            file = RecordFiles.find(headerFile, name);
            file.ifPresent(found -> notes.add("there is no " + Text.quote(named) + ", so the " + Text.quote(name)
                    + " beside the header is used"));
        }
        return file;
    }

    public static SignalFile open(Path headerFile, ReadOptions options, ReadNotes notes) throws IOException {
        WfdbHeader header = WfdbHeader.read(headerFile);
        double rateHz = header.frameRateHz();
        if (rateHz == 0) {
            rateHz = Objects.requireNonNullElse(options.rateHz(), 250.0);
            if (options.rateHz() == null) {
                notes.add("the header gives no sample rate, which in WFDB means 250 Hz; --rate gives another");
            }
        }
        return header.segments().isEmpty()
                ? new WfdbRecord(headerFile, header, rateHz, notes)
                : new WfdbSegments(headerFile, header, rateHz, notes);
    }

    /** Returns how many frames of the file will be read. */
    private long add(Path file, List<WfdbSignal> sharing) throws IOException {
        WfdbSignal first = sharing.get(0);
        String name = Text.quote(first.file());
        if (sharing.stream().anyMatch(signal -> signal.format() != first.format())) {
            throw new BadInputException("the signals in " + name + " must have one format, but have "
                    + sharing.stream().map(WfdbSignal::format).distinct().toList());
        }
        if (WfdbFrames.width(sharing) > MOST_SAMPLES_A_FRAME) {
            throw new BadInputException(
                    "a frame of " + name + " may hold at most " + MOST_SAMPLES_A_FRAME + " samples");
        }
        for (int position = 0; position < sharing.size(); position++) {
            stored.add(new Stored(file, sharing, position));
        }
        // A format that cannot be decoded is refused only if one of its signals is read.
        Optional<WfdbFormat> format = WfdbFormat.withCode(first.format());
        if (format.isEmpty()) {
            return Math.max(1, header.frames());
        }
        long held =
                format.get().samplesIn(Math.max(0, Files.size(file) - first.byteOffset())) / WfdbFrames.width(sharing);
        if (held < header.frames()) {
            notes.add(name + " is cut short: it holds " + held + " of the " + header.frames()
                    + " samples a signal that the header announces; those are used");
        } else if (header.frames() > 0 && held > header.frames() + frameRateHz) {
            notes.add(name + " holds " + held + " samples a signal; only the " + header.frames()
                    + " that the header announces are read");
        }
        return header.frames() == 0 ? held : Math.min(held, header.frames());
    }

    @Override
    public List<SignalChannel> channels() {
        return stored.stream().map(one -> one.signal().channel(frameRateHz)).toList();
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
    public Pass read(int[] channels) throws IOException {
        List<Stored> wanted = new ArrayList<>();
        for (int channel : channels) {
            WfdbSignal signal = stored.get(channel).signal();
            signal.encoding();
            if (signal.gain() == 0) {
                notes.add("the header gives no gain for " + Text.quote(signal.label())
                        + ", so WFDB's 200 counts a unit are taken and amplitudes may be wrong");
            }
            wanted.add(stored.get(channel));
        }
        return new Reading(wanted);
    }

    private final class Reading implements Pass {
        private final List<Stored> wanted;
        private final Map<Lane, WfdbFrames> decoders = new HashMap<>();
        private final int framesAStretch;
        private long position;

        /** Signals of one file and skew move through it together. */
        private record Lane(Path file, int skewFrames) {}

        Reading(List<Stored> wanted) {
            this.wanted = wanted;
            int widest = wanted.stream()
                    .mapToInt(one -> WfdbFrames.width(one.sharing()))
                    .max()
                    .orElse(1);
            int fastest = wanted.stream()
                    .mapToInt(one -> one.signal().samplesPerFrame())
                    .max()
                    .orElse(1);
            // Six frames always end on a whole group of bytes.
            framesAStretch = 6 * Math.max(1, Math.min(STRETCH_SAMPLES / fastest, MOST_SAMPLES_A_STRETCH / widest) / 6);
        }

        @Override
        public @Nullable SampleRun next() throws IOException {
            int count = (int) Math.min(framesAStretch, frames - position);
            if (count == 0) {
                return null;
            }
            double[][] values = new double[wanted.size()][];
            Map<Lane, List<Integer>> lanes = new HashMap<>();
            for (int i = 0; i < values.length; i++) {
                WfdbSignal signal = wanted.get(i).signal();
                values[i] = new double[count * signal.samplesPerFrame()];
                lanes.computeIfAbsent(new Lane(wanted.get(i).file(), signal.skewFrames()), lane -> new ArrayList<>())
                        .add(i);
            }
            for (Map.Entry<Lane, List<Integer>> lane : lanes.entrySet()) {
                fill(lane.getKey(), lane.getValue(), count, values);
            }
            SampleRun stretch = new SampleRun(position / frameRateHz, values);
            position += count;
            return stretch;
        }

        /** A skewed stretch starts in the frames decoded last time and ends in the next ones. */
        private void fill(Lane lane, List<Integer> members, int count, double[][] values) throws IOException {
            WfdbFrames decoder = decoders.get(lane);
            if (decoder == null) {
                decoder = new WfdbFrames(lane.file(), wanted.get(members.get(0)).sharing());
                decoders.put(lane, decoder);
                long skipped = Math.min(lane.skewFrames(), frames + framesAStretch);
                for (long done = 0; done < skipped; done += framesAStretch) {
                    decoder.advance(framesAStretch);
                }
            }
            int carried = Math.min(count, Math.floorMod(-lane.skewFrames(), framesAStretch));
            for (int i : members) {
                decoder.copy(wanted.get(i).position(), lane.skewFrames() % framesAStretch, carried, values[i], 0);
            }
            decoder.advance(lane.skewFrames() == 0 ? count : framesAStretch);
            for (int i : members) {
                decoder.copy(wanted.get(i).position(), 0, count - carried, values[i], carried);
                if (position + count == header.frames()
                        && decoder.failsChecksum(wanted.get(i).position(), header.frames())) {
                    notes.add("the samples in "
                            + Text.quote(wanted.get(i).signal().file())
                            + " do not match the header's checksum; the file may be damaged or edited");
                }
            }
        }

        @Override
        public void close() throws IOException {
            for (WfdbFrames decoder : decoders.values()) {
                decoder.close();
            }
        }
    }
}

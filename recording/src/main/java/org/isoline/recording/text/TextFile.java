package org.isoline.recording.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SampleRun;
import org.isoline.recording.file.SignalChannel;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;
import org.jspecify.annotations.Nullable;

/** A recording as CSV or other text: a column for each channel, and a row for each sample. */
public final class TextFile implements SignalFile {
    private static final int MOST_TIMES_SAMPLED = 8192;

    private final Path file;
    private final ReadNotes notes;
    private final TextLayout layout;
    private final @Nullable TimeSteps steps;
    private final double[] largest;
    private final TextRate rate;
    private final double seconds;

    /** Reads the whole file once, so that a bad line is found before anything is analysed or sent. */
    public TextFile(Path file, ReadOptions options, ReadNotes notes) throws IOException {
        this.file = file;
        this.notes = notes;
        layout = TextLayout.of(file);
        largest = new double[layout.signals().length];
        if (largest.length == 0) {
            throw new BadInputException("none of its columns holds a signal");
        }
        steps = firstSteps(file, layout, notes).orElse(null);
        TimeColumn times = steps == null ? null : new TimeColumn(steps);
        double runStart = 0;
        long runRows = 0;
        try (TextRows rows = new TextRows(file, layout, notes)) {
            for (; rows.next(); runRows++) {
                if (times != null && times.startsAfterGap(rows.time(), rows.line())) {
                    runStart = times.elapsed();
                    runRows = 0;
                }
                for (int i = 0; i < largest.length; i++) {
                    largest[i] = Math.abs(rows.value(i)) > largest[i] ? Math.abs(rows.value(i)) : largest[i];
                }
            }
        }
        rate = TextRate.of(layout, times, options, notes);
        seconds = (runStart == 0 ? 0 : runStart * rate.unitSeconds()) + runRows / rate.hertz();
        if (times != null && times.gaps() > 0) {
            notes.add("its times have " + (times.gaps() == 1 ? "a gap, which is" : times.gaps() + " gaps, which are")
                    + " kept");
        }
        if (steps != null && steps.uneven()) {
            notes.add("its times are uneven; the samples are taken as evenly spaced, at " + Text.number(rate.hertz())
                    + " Hz");
        }
    }

    private static Optional<TimeSteps> firstSteps(Path file, TextLayout layout, ReadNotes notes) throws IOException {
        DoubleStream.Builder times = DoubleStream.builder();
        try (TextRows rows = new TextRows(file, layout, notes)) {
            for (int i = 0; layout.time() >= 0 && i < MOST_TIMES_SAMPLED && rows.next(); i++) {
                times.add(rows.time());
            }
        }
        double[] first = times.build().toArray();
        Optional<TimeSteps> steps = TimeSteps.of(first);
        if (steps.isEmpty() && first.length > 1 && first[first.length - 1] < first[0]) {
            throw new BadInputException("its times run backwards; sort the rows with the oldest first");
        }
        return steps;
    }

    @Override
    public List<SignalChannel> channels() {
        int[] signals = layout.signals();
        return IntStream.range(0, signals.length)
                .mapToObj(i -> {
                    Heading heading = layout.columns().get(signals[i]).heading();
                    return new SignalChannel(heading.name(), heading.unit(), rate.hertz(), 0, largest[i]);
                })
                .toList();
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public Pass read(int[] channels) throws IOException {
        return new Reading(channels);
    }

    private final class Reading implements Pass {
        private final int[] channels;
        private final TextRows rows = new TextRows(file, layout, notes);
        private final @Nullable TimeColumn times = steps == null ? null : new TimeColumn(steps);
        private final double[][] buffer;
        private boolean rowIsWaiting;
        private double runStartSeconds;
        private long runRows;

        Reading(int[] channels) throws IOException {
            this.channels = channels;
            buffer = new double[channels.length][STRETCH_SAMPLES];
        }

        @Override
        public @Nullable SampleRun next() throws IOException {
            if (!rowIsWaiting && !advance()) {
                return null;
            }
            double startSeconds = runStartSeconds + runRows / rate.hertz();
            int count = 0;
            do {
                for (int i = 0; i < channels.length; i++) {
                    buffer[i][count] = rows.value(channels[i]);
                }
                count++;
                runRows++;
            } while (advance() && runRows > 0 && count < STRETCH_SAMPLES);
            int length = count;
            return new SampleRun(
                    startSeconds,
                    Arrays.stream(buffer)
                            .map(values -> Arrays.copyOf(values, length))
                            .toArray(double[][]::new));
        }

        private boolean advance() throws IOException {
            rowIsWaiting = rows.next();
            if (rowIsWaiting && times != null && times.startsAfterGap(rows.time(), rows.line())) {
                runStartSeconds = times.elapsed() * rate.unitSeconds();
                runRows = 0;
            }
            return rowIsWaiting;
        }

        @Override
        public void close() throws IOException {
            rows.close();
        }
    }
}

package org.isoline.ingest.recording;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.Formats;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.RecordFiles;
import org.isoline.recording.file.SampleRun;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;
import org.isoline.recording.leads.AmplitudeSurvey;
import org.isoline.recording.leads.LeadChoice;
import org.isoline.recording.leads.LeadChoice.Lead;
import org.isoline.recording.leads.Quantiser;
import org.isoline.recording.leads.Resampler;
import org.jspecify.annotations.Nullable;

/**
 * The ECG leads of a file in any supported format, read once from start to end in bounded memory. Whatever is wrong with
 * the file comes out as a {@link BadInputException} that names it.
 */
public final class Recording implements AutoCloseable {
    private static final double LONGEST_SECONDS = 366 * 86_400.0;

    private final Path file;
    private final ReadNotes notes = new ReadNotes();
    private final SignalFile source;
    private final SignalLayout layout;
    private final List<Quantiser> quantisers;
    private final SignalFile.Pass pass;
    private long nextSample;

    private Recording(Path file, ReadOptions options) throws IOException {
        this.file = file;
        source = Formats.open(file, options, notes);
        if (!(source.seconds() > 0 && source.seconds() <= LONGEST_SECONDS)) {
            throw new BadInputException(
                    source.seconds() > 0 ? "a recording may span at most a year" : "it holds no samples");
        }
        List<Lead> leads = LeadChoice.of(source.channels(), options, notes);
        double rateHz = Resampler.rateHz(leads, notes);
        double statedHz = leads.get(0).channel().rateHz();
        if (options.rateHz() != null && Math.abs(options.rateHz() / statedHz - 1) > 1e-3) {
            notes.add("the file gives its rate as " + Text.number(statedHz) + " Hz, so --rate is not used");
        }
        List<AmplitudeSurvey> surveys = AmplitudeSurvey.of(source, leads);
        AmplitudeSurvey.warnOfImplausibleAmplitudes(surveys, notes);
        quantisers =
                surveys.stream().map(survey -> Quantiser.fitting(survey, notes)).toList();
        try {
            layout = new SignalLayout(
                    rateHz,
                    leads.stream().map(Lead::name).toList(),
                    quantisers.stream().map(Quantiser::microvoltsPerCount).toList());
        } catch (IllegalArgumentException unfit) {
            throw new BadInputException(String.valueOf(unfit.getMessage()), unfit);
        }
        pass = new Resampler(source.read(leads.stream().mapToInt(Lead::index).toArray()), leads);
    }

    public static Recording open(Path file) {
        return open(file, ReadOptions.NONE);
    }

    public static Recording open(Path file, ReadOptions options) {
        try {
            return new Recording(file, options);
        } catch (IOException | BadInputException failure) {
            throw naming(file, failure);
        }
    }

    /** What the recording in this file is called: the file's name without its extension. */
    public static String nameOf(Path file) {
        return RecordFiles.stem(file);
    }

    /** Whether two paths lead to one recording, as a WFDB header and its signal file do. */
    public static boolean areOne(Path one, Path other) {
        return Formats.mainFile(one)
                .toAbsolutePath()
                .normalize()
                .equals(Formats.mainFile(other).toAbsolutePath().normalize());
    }

    public String name() {
        return nameOf(file);
    }

    public SignalLayout layout() {
        return layout;
    }

    /** From the first sample to the end, gaps included. */
    public double seconds() {
        return source.seconds();
    }

    /** The age and sex that the file gives; the age is that at the time of the recording. */
    public PatientContext patient() {
        return PatientContext.of(
                source.acquisition().ageYears(), source.acquisition().sex());
    }

    /** When the recording began, on the recorder's own clock, if the file says. */
    public Optional<LocalDateTime> recordedAt() {
        return Optional.ofNullable(source.acquisition().time());
    }

    /** The rate that this recording's annotations count in. In WFDB that is the frame rate, not a lead's own. */
    public double annotationRateHz() {
        return source.frameRateHz().orElse(layout.sampleRateHz());
    }

    /** The comments of a WFDB header. They may hold a diagnosis, so no analysis may look at them. */
    public List<String> comments() {
        return source.comments();
    }

    /** What the user should know about how the file was read. Damage found while reading adds to them. */
    public List<String> notes() {
        return notes.all();
    }

    /**
     * The next few thousand samples, or null at the end. Where the file has a gap, the block starts later than the one
     * before it ended.
     */
    public @Nullable SampleBlock next() {
        SampleRun stretch;
        try {
            stretch = pass.next();
        } catch (IOException | BadInputException failure) {
            throw naming(file, failure);
        }
        if (stretch == null) {
            return null;
        }
        short[][] counts = new short[quantisers.size()][];
        double[][] values = stretch.values();
        Arrays.setAll(counts, lead -> quantisers.get(lead).counts(values[lead]));
        double start = stretch.startSeconds() * layout.sampleRateHz();
        SampleBlock block = new SampleBlock(start < nextSample + 0.75 ? nextSample : Math.round(start), counts);
        nextSample = block.endSample();
        return block;
    }

    /** Hands over all the blocks that are left. */
    public void forEachBlock(Consumer<SampleBlock> action) {
        for (SampleBlock block = next(); block != null; block = next()) {
            action.accept(block);
        }
    }

    /** The whole of a recording that fits in memory, by lead and then sample, with NaN where nothing was recorded. */
    public float[][] readMicrovolts() {
        float[][] microvolts =
                new float[quantisers.size()][Math.toIntExact(Math.round(seconds() * layout.sampleRateHz()))];
        Arrays.stream(microvolts).forEach(lead -> Arrays.fill(lead, Float.NaN));
        forEachBlock(block -> {
            for (int lead = 0; lead < microvolts.length; lead++) {
                double scale = quantisers.get(lead).microvoltsPerCount();
                short[] counts = block.counts()[lead];
                for (int i = 0; i < Math.min(counts.length, microvolts[lead].length - block.firstSample()); i++) {
                    microvolts[lead][(int) block.firstSample() + i] =
                            counts[i] == SampleBlock.MISSING ? Float.NaN : (float) (counts[i] * scale);
                }
            }
        });
        return microvolts;
    }

    private static BadInputException naming(Path file, Exception failure) {
        String cause = failure instanceof AccessDeniedException denied
                ? "no permission to read " + denied.getFile()
                : (failure instanceof IOException ? "cannot be read: " : "") + failure.getMessage();
        return new BadInputException(Text.printable(file + ": " + cause), failure);
    }

    @Override
    public void close() {
        try {
            pass.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}

package org.isoline.recording.leads;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SampleRun;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;
import org.isoline.recording.leads.LeadChoice.Lead;
import org.jspecify.annotations.Nullable;

/** Brings leads to one rate: slower ones are interpolated up to the fastest, and all are averaged down past 2 kHz. */
public final class Resampler implements SignalFile.Pass {
    static final int FASTEST_FILE_HZ = 100_000;

    private final SignalFile.Pass source;
    private final double fastestHz;
    private final int factor;
    private final double[][] leftOver;
    private @Nullable SampleRun ahead;
    private boolean started;

    public Resampler(SignalFile.Pass source, List<Lead> leads) {
        this.source = source;
        fastestHz = fastestHz(leads);
        factor = (int) Math.ceil(fastestHz / SignalLayout.MAX_RATE_HZ);
        leftOver = new double[leads.size()][0];
    }

    /** The rate that these leads will have. */
    public static double rateHz(List<Lead> leads, ReadNotes notes) {
        double fastestHz = fastestHz(leads);
        for (Lead lead : leads) {
            double ownHz = lead.channel().rateHz();
            if (!(ownHz >= SignalLayout.MIN_RATE_HZ && ownHz <= FASTEST_FILE_HZ)) {
                throw new BadInputException(Text.quote(lead.name()) + " has a sample rate of " + Text.number(ownHz)
                        + " Hz, but an ECG needs from " + SignalLayout.MIN_RATE_HZ + " to " + FASTEST_FILE_HZ + " Hz");
            }
            if (ownHz < fastestHz) {
                notes.add(
                        "leads at " + Text.number(ownHz) + " Hz are interpolated to " + Text.number(fastestHz) + " Hz");
            }
        }
        double rateHz = fastestHz / Math.ceil(fastestHz / SignalLayout.MAX_RATE_HZ);
        if (rateHz < fastestHz) {
            notes.add("the samples are averaged down from " + Text.number(fastestHz) + " to " + Text.number(rateHz)
                    + " Hz");
        }
        return rateHz;
    }

    private static double fastestHz(List<Lead> leads) {
        return leads.stream().mapToDouble(lead -> lead.channel().rateHz()).max().orElseThrow();
    }

    @Override
    public @Nullable SampleRun next() throws IOException {
        while (true) {
            SampleRun stretch = started ? ahead : source.next();
            started = true;
            if (stretch == null) {
                return null;
            }
            ahead = source.next();
            SampleRun even = evened(stretch);
            if (even.values()[0].length > 0) {
                return even;
            }
        }
    }

    private SampleRun evened(SampleRun stretch) {
        double[][] values = stretch.values().clone();
        int length = Arrays.stream(values).mapToInt(lead -> lead.length).max().orElse(0);
        SampleRun following =
                ahead != null && (ahead.startSeconds() - stretch.startSeconds()) * fastestHz < length + 0.5
                        ? ahead
                        : null;
        double startSeconds = stretch.startSeconds() - leftOver[0].length / fastestHz;
        for (int lead = 0; lead < values.length; lead++) {
            double[] own = values[lead];
            if (own.length < length) {
                values[lead] = interpolate(
                        own, following == null ? own[own.length - 1] : following.values()[lead][0], length);
            }
            if (factor > 1) {
                values[lead] = average(lead, values[lead], following != null);
            }
        }
        return new SampleRun(startSeconds, values);
    }

    private static double[] interpolate(double[] values, double following, int length) {
        double[] dense = new double[length];
        for (int i = 0; i < length; i++) {
            double position = (double) i * values.length / length;
            int before = (int) position;
            double after = before + 1 < values.length ? values[before + 1] : following;
            dense[i] = position == before
                    ? values[before]
                    : values[before] + (position - before) * (after - values[before]);
        }
        return dense;
    }

    private double[] average(int lead, double[] values, boolean continues) {
        double[] joined = Arrays.copyOf(leftOver[lead], leftOver[lead].length + values.length);
        System.arraycopy(values, 0, joined, leftOver[lead].length, values.length);
        double[] means = new double[joined.length / factor];
        for (int i = 0; i < means.length * factor; i++) {
            means[i / factor] += joined[i] / factor;
        }
        leftOver[lead] = Arrays.copyOfRange(joined, continues ? means.length * factor : joined.length, joined.length);
        return means;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}

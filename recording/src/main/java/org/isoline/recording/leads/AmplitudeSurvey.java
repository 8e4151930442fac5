package org.isoline.recording.leads;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SampleRun;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;
import org.isoline.recording.file.VoltageUnit;
import org.isoline.recording.leads.LeadChoice.Lead;

/** A first look at a lead's values, in microvolts, to fit them into 16 bits and to see whether the unit can be right. */
public final class AmplitudeSurvey {
    /** Long enough to hold a QRS at 30 a minute. */
    private static final double WINDOW_SECONDS = 2;

    private static final int WINDOWS = 60;
    private static final double SMALLEST_QRS_MICROVOLTS = 30;
    private static final double LARGEST_QRS_MICROVOLTS = 30_000;

    private final Lead lead;
    private final double[] spans = new double[WINDOWS];
    private final double[] middles = new double[WINDOWS];
    private int windows;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    private AmplitudeSurvey(Lead lead) {
        this.lead = lead;
    }

    /** Reads two minutes of signal, or all of it if the encoding alone does not show that the values fit. */
    public static List<AmplitudeSurvey> of(SignalFile file, List<Lead> leads) throws IOException {
        List<AmplitudeSurvey> surveys = leads.stream().map(AmplitudeSurvey::new).toList();
        boolean whole = !leads.stream().allMatch(Quantiser::alwaysFits);
        try (SignalFile.Pass pass =
                file.read(leads.stream().mapToInt(Lead::index).toArray())) {
            SampleRun stretch;
            while ((whole || surveys.stream().allMatch(one -> one.windows < WINDOWS))
                    && (stretch = pass.next()) != null) {
                for (int i = 0; i < surveys.size(); i++) {
                    surveys.get(i).add(stretch.values()[i]);
                }
            }
        }
        return surveys;
    }

    private void add(double[] values) {
        int window = (int) Math.max(1, WINDOW_SECONDS * lead.channel().rateHz());
        for (int from = 0; from < values.length; from += window) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < Math.min(values.length, from + window); i++) {
                low = values[i] < low ? values[i] : low;
                high = values[i] > high ? values[i] : high;
            }
            lowest = Math.min(lowest, low * lead.microvolts());
            highest = Math.max(highest, high * lead.microvolts());
            if (high > low && windows < WINDOWS) {
                spans[windows] = (high - low) * lead.microvolts();
                middles[windows++] = (high + low) / 2 * lead.microvolts();
            }
        }
    }

    Lead lead() {
        return lead;
    }

    double lowest() {
        return lowest <= highest ? lowest : 0;
    }

    double highest() {
        return lowest <= highest ? highest : 0;
    }

    /** The usual distance from the lowest to the highest point of a beat; 0 for a flat lead. */
    double typicalSpan() {
        return median(spans);
    }

    double typicalLevel() {
        return median(middles);
    }

    private double median(double[] values) {
        double[] sorted = Arrays.copyOf(values, windows);
        Arrays.sort(sorted);
        return windows == 0 ? 0 : sorted[windows / 2];
    }

    /** One lead may be small or loose, so only a size that is wrong in every lead is put down to the unit. */
    public static void warnOfImplausibleAmplitudes(List<AmplitudeSurvey> surveys, ReadNotes notes) {
        List<AmplitudeSurvey> moving =
                surveys.stream().filter(one -> one.windows > 0).toList();
        if (moving.isEmpty()) {
            return;
        }
        boolean small = moving.stream().allMatch(one -> one.typicalSpan() < SMALLEST_QRS_MICROVOLTS);
        for (AmplitudeSurvey one : moving) {
            if (small || one.typicalSpan() > LARGEST_QRS_MICROVOLTS) {
                notes.add("warning: the amplitude of " + Text.quote(one.lead.name()) + " is about "
                        + Text.number((float) (one.typicalSpan() / 1000)) + " mV, too " + (small ? "small" : "large")
                        + " for an ECG; " + one.likelyCause());
                return;
            }
        }
    }

    private String likelyCause() {
        double span = typicalSpan() / lead.microvolts();
        String unit = span < 0.02
                ? "V"
                : span < 20 ? "mV" : span < 20_000 ? "uV (microvolts) or raw counts" : "nV or raw counts";
        return VoltageUnit.microvolts(unit.split(" ", 2)[0]).orElse(0) == lead.microvolts()
                ? "the gain is probably wrong, or the electrodes were off"
                : "the unit or gain is probably wrong: the values look like " + unit;
    }
}

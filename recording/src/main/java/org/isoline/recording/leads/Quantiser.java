package org.isoline.recording.leads;

import org.isoline.ecg.signal.SampleBlock;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SignalChannel;
import org.isoline.recording.file.Text;
import org.isoline.recording.leads.LeadChoice.Lead;

/**
 * Turns one lead's values into 16-bit counts. The file's own counts are kept wherever they fit; wider data loses its
 * constant offset before it loses resolution that matters.
 *
 * @param microvolts in one of the channel's own unit
 */
public record Quantiser(double microvolts, double offsetMicrovolts, double microvoltsPerCount) {
    private static final double FINE_STEP_MICROVOLTS = 1;
    private static final double COARSEST_STEP_MICROVOLTS = 10;
    private static final double FEWEST_COUNTS_A_BEAT = 100;

    /** Short of the 16-bit limit, so that the tallest beat does not look like an amplifier at its rail. */
    private static final double ROOM_COUNTS = 30_000;

    static boolean alwaysFits(Lead lead) {
        SignalChannel channel = lead.channel();
        return channel.step() == 0
                ? channel.largest() * lead.microvolts() <= FINE_STEP_MICROVOLTS * ROOM_COUNTS
                : channel.largest() <= channel.step() * (Short.MAX_VALUE + 1.5);
    }

    public static Quantiser fitting(AmplitudeSurvey survey, ReadNotes notes) {
        Lead lead = survey.lead();
        // Through float, so that 1000 * (1 / 200.0) is 5.
        double own = Double.parseDouble(Float.toString((float) (lead.channel().step() * lead.microvolts())));
        double peak = Math.max(-survey.lowest(), survey.highest());
        if (own > 0 && (alwaysFits(lead) || peak <= own * Short.MAX_VALUE)) {
            return new Quantiser(lead.microvolts(), 0, own);
        }
        double step = Math.max(own, FINE_STEP_MICROVOLTS);
        if (peak <= step * ROOM_COUNTS) {
            return new Quantiser(lead.microvolts(), 0, step);
        }
        double needed = Math.max(step, Math.ceil((survey.highest() - survey.lowest()) / 2 / ROOM_COUNTS));
        double coarsest =
                Math.max(Math.max(step, COARSEST_STEP_MICROVOLTS), survey.typicalSpan() / FEWEST_COUNTS_A_BEAT);
        if (needed <= coarsest) {
            return new Quantiser(lead.microvolts(), Math.rint((survey.highest() + survey.lowest()) / 2), needed);
        }
        double kept = Math.max(step, Math.ceil(coarsest / 2));
        notes.add(Text.quote(lead.name()) + " has values more than " + Text.number(kept * Short.MAX_VALUE / 1000)
                + " mV from its usual level; they are clipped");
        return new Quantiser(lead.microvolts(), Math.rint(survey.typicalLevel()), kept);
    }

    public short[] counts(double[] values) {
        short[] counts = new short[values.length];
        double scale = microvolts / microvoltsPerCount;
        double offset = offsetMicrovolts / microvoltsPerCount;
        for (int i = 0; i < values.length; i++) {
            double count = Math.rint(values[i] * scale - offset);
            if (Math.abs(count) <= Short.MAX_VALUE) {
                counts[i] = (short) count;
            } else {
                counts[i] = Double.isNaN(count) ? SampleBlock.MISSING : (short) Math.copySign(Short.MAX_VALUE, count);
            }
        }
        return counts;
    }
}

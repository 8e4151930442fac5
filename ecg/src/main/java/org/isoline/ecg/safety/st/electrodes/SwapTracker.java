package org.isoline.ecg.safety.st.electrodes;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.snapshot.Fields;

/**
 * Follows which wires are on the wrong electrodes, by holding each average against the one before. The numbers are
 * design choices, from no standard and no fit.
 */
public final class SwapTracker {
    /** Arms that look swapped in all of the first averages are. A resting ECG has fewer, and is read as it is. */
    private static final int ARRIVAL_AVERAGES = 3;

    /** The first average that is not the usual beat may be a mix of two, so only a later one takes its place. */
    private static final int MISFITS_TO_REPLACE = 2;

    private final LeadWaves usual = new LeadWaves();
    private ElectrodeSwap swap = ElectrodeSwap.NONE;
    private int misfits;

    /** Whether the usual beat, as it was recorded, suggests swapped arms. */
    private boolean lookedReversed;

    /** How many of the first averages looked swapped. */
    private int reversedAverages;

    private boolean arriving = true;

    public ElectrodeSwap swap() {
        return swap;
    }

    /**
     * Takes the next average.
     *
     * @param mayRelearn false while an episode is open, whose reference must stay
     * @return the swap that all earlier averages turn out to have had, so that what was learnt from them is void
     */
    public ElectrodeSwap accept(AveragedBeat average, boolean mayRelearn) {
        ElectrodeSwap earlier = ElectrodeSwap.NONE;
        if (average.complex().leads().stream().noneMatch(swap::touches)) {
            swap = ElectrodeSwap.NONE;
        }
        SwapFit fit = new SwapFit(average, usual);
        boolean fits = fit.fits(swap);
        ElectrodeSwap found = fits ? swap : fit.best(swap);
        boolean changed = !found.equals(swap);
        misfits = changed || fits ? 0 : misfits + 1;
        boolean armsExchanged = found.equals(ElectrodeSwap.ARMS) && swap.equals(ElectrodeSwap.NONE);
        // Arms that looked swapped before they were exchanged have been put right.
        if (armsExchanged && lookedReversed && mayRelearn) {
            earlier = ElectrodeSwap.ARMS;
        } else {
            swap = found;
        }
        if (arrivedReversed(average)) {
            swap = ElectrodeSwap.ARMS;
            earlier = ElectrodeSwap.ARMS;
        }
        if (misfits == 0 || misfits >= MISFITS_TO_REPLACE || !earlier.equals(ElectrodeSwap.NONE)) {
            usual.update(fit.putRight(swap));
            lookedReversed = ArmReversal.suggestedBy(average);
            misfits = 0;
        }
        return earlier;
    }

    private boolean arrivedReversed(AveragedBeat average) {
        arriving = arriving && swap.equals(ElectrodeSwap.NONE) && ArmReversal.shownBy(average);
        return arriving && ++reversedAverages == ARRIVAL_AVERAGES;
    }

    /** The same average without the leads that the swap touches. */
    public AveragedBeat withhold(AveragedBeat average) {
        if (swap.equals(ElectrodeSwap.NONE)) {
            return average;
        }
        Complex beat = average.complex();
        float[][] microvolts = beat.microvolts().clone();
        List<LeadMeasurement> leads = new ArrayList<>(average.leads());
        int usable = beat.usableLeads();
        for (int lead = 0; lead < leads.size(); lead++) {
            if (swap.touches(beat.leads().get(lead))) {
                microvolts[lead] = new float[beat.length()];
                leads.set(lead, LeadMeasurement.WITHHELD);
                usable &= ~(1 << lead);
            }
        }
        return new AveragedBeat(
                average.atMicros(),
                average.beats(),
                average.origin(),
                average.rrMillis(),
                new Complex(beat.sampleRateHz(), beat.leads(), beat.fiducial(), microvolts, usable),
                average.boundaries(),
                List.copyOf(leads));
    }

    /** A person has said that the wires are right as they are. */
    public void relearn() {
        usual.clear();
        swap = ElectrodeSwap.NONE;
        lookedReversed = false;
        misfits = 0;
        arriving = false;
    }

    /** A patient who is restored without these fields has a reference already, so is not arriving. */
    public void transfer(Fields fields) {
        fields.group("usual", usual::transfer);
        swap = ElectrodeSwap.withKey(fields.transfer("swap", swap.key()));
        misfits = fields.transfer("misfits", misfits);
        lookedReversed = fields.transfer("lookedReversed", lookedReversed);
        reversedAverages = fields.transfer("reversedAverages", reversedAverages);
        arriving = fields.transfer("arriving", arriving && !fields.restoring());
    }
}

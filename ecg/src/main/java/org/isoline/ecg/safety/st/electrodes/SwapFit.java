package org.isoline.ecg.safety.st.electrodes;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.safety.st.electrodes.LeadWaves.Misfit;

/**
 * Finds the swap under which a beat is the patient's usual one. Shares are of mean squares, and were set by inspection
 * of PTB-XL's training folds, swapped and turned.
 */
final class SwapFit {
    /** Within this share of its size, a beat is the usual one. Electrodes that are put on anew stay within it. */
    private static final float ALIKE_SHARE = 0.15f;

    /** A swap must leave no more than this share of the difference. */
    private static final float LEFT_SHARE = 0.25f;

    /** One lead alone can also be turned over by a change of conduction, so it must fit better. */
    private static final float LEFT_SHARE_OF_ONE_LEAD = 0.05f;

    /** The end of a swap is expected, so it needs less. */
    private static final float LEFT_SHARE_WHEN_PUT_RIGHT = 0.5f;

    /** A swap that changes its leads by less than this RMS cannot be told from breathing, and does no harm. */
    private static final float LEAST_CHANGE_MICROVOLTS = 40;

    /** A beat of another shape is aligned on another point. */
    private static final int MOST_LAG_MILLIS = 48;

    private static final int LAG_STEP_MILLIS = 4;

    private final AveragedBeat average;
    private final List<String> leads;
    private final LeadWaves usual;
    private final LeadWaves aligned;

    SwapFit(AveragedBeat average, LeadWaves usual) {
        this.average = average;
        this.usual = usual;
        leads = average.complex().leads();
        aligned = LeadWaves.of(average, ElectrodeSwap.NONE, 0);
    }

    /** Whether the beat is the usual one in every lead, with the wires as they are taken to be. */
    boolean fits(ElectrodeSwap swap) {
        return leads.stream().allMatch(lead -> {
            Misfit misfit = misfit(aligned, swap, lead::equals);
            return misfit.difference() <= ALIKE_SHARE * misfit.size() || slight(misfit);
        });
    }

    /** The beat's waves, each under the name of the lead that it shows. */
    LeadWaves putRight(ElectrodeSwap swap) {
        return swap.equals(ElectrodeSwap.NONE) ? aligned : LeadWaves.of(average, swap, 0);
    }

    /** Another swap, or none, that explains the beat clearly better; otherwise {@code present}. */
    ElectrodeSwap best(ElectrodeSwap present) {
        List<LeadWaves> lagged = IntStream.rangeClosed(
                        -MOST_LAG_MILLIS / LAG_STEP_MILLIS, MOST_LAG_MILLIS / LAG_STEP_MILLIS)
                .mapToObj(step -> LeadWaves.of(average, ElectrodeSwap.NONE, step * LAG_STEP_MILLIS))
                .toList();
        LeadWaves asPresent = align(lagged, present);
        ElectrodeSwap best = present;
        float largestGain = 0;
        for (ElectrodeSwap swap : ElectrodeSwap.ALL) {
            Predicate<String> moved =
                    lead -> !swap.source(lead).equals(present.source(lead)) || swap.sign(lead) != present.sign(lead);
            Misfit before = misfit(asPresent, present, moved);
            if (slight(before)) {
                continue;
            }
            LeadWaves asSwapped = align(lagged, swap);
            Misfit after = misfit(asSwapped, swap, moved);
            float gain = before.difference() - after.difference();
            if (gain > largestGain && explains(swap, before, after, misfit(asSwapped, swap, moved.negate()))) {
                largestGain = gain;
                best = swap;
            }
        }
        return best;
    }

    /** A turn or another conduction changes the other leads too. */
    private static boolean explains(ElectrodeSwap swap, Misfit before, Misfit after, Misfit others) {
        if (after.leads() != before.leads()) {
            return false;
        }
        if (swap.equals(ElectrodeSwap.NONE)) {
            return after.difference() < LEFT_SHARE_WHEN_PUT_RIGHT * before.difference();
        }
        return after.difference() < (after.leads() == 1 ? LEFT_SHARE_OF_ONE_LEAD : LEFT_SHARE) * before.difference()
                && after.difference() <= ALIKE_SHARE * after.size()
                && others.difference() <= ALIKE_SHARE * others.size()
                && others.difference() * before.leads() <= before.difference() * others.leads();
    }

    private static boolean slight(Misfit misfit) {
        return misfit.difference() <= misfit.leads() * LEAST_CHANGE_MICROVOLTS * LEAST_CHANGE_MICROVOLTS;
    }

    private LeadWaves align(List<LeadWaves> lagged, ElectrodeSwap swap) {
        LeadWaves best = aligned;
        float least = Float.MAX_VALUE;
        for (LeadWaves waves : lagged) {
            float difference = misfit(waves, swap, lead -> true).difference();
            if (difference < least) {
                least = difference;
                best = waves;
            }
        }
        return best;
    }

    private Misfit misfit(LeadWaves waves, ElectrodeSwap swap, Predicate<String> among) {
        Misfit sum = LeadWaves.NO_LEADS;
        for (String lead : leads) {
            if (among.test(lead)) {
                sum = sum.plus(waves.misfit(lead, swap.sign(lead), swap.source(lead), usual));
            }
        }
        return sum;
    }
}

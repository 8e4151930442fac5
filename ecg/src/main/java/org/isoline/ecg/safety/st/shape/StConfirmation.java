package org.isoline.ecg.safety.st.shape;

import org.isoline.ecg.snapshot.Fields;

/**
 * How much of one lead's ST change is left when all else that could have caused it is allowed for.
 *
 * @param allowanceMicrovolts the sum of those allowances
 * @param doubt the one with the largest allowance, which is {@code largestMicrovolts}
 * @param levelMicrovolts the ST level itself, from the baseline
 * @param settled false for the first 20 s of a new QRS shape, whose own ST level is not yet known
 */
public record StConfirmation(
        float allowanceMicrovolts, StDoubt doubt, float largestMicrovolts, float levelMicrovolts, boolean settled) {

    public static StConfirmation undoubted(float levelMicrovolts, boolean settled) {
        return new StConfirmation(0, StDoubt.NONE, 0, levelMicrovolts, settled);
    }

    /** With one more allowance, unless that is not above zero. */
    public StConfirmation allowing(StDoubt reason, float microvolts) {
        if (!(microvolts > 0)) {
            return this;
        }
        return new StConfirmation(
                allowanceMicrovolts + microvolts,
                microvolts > largestMicrovolts ? reason : doubt,
                Math.max(microvolts, largestMicrovolts),
                levelMicrovolts,
                settled);
    }

    /** The size of a change less the allowances. */
    public float confirmed(float changeMicrovolts) {
        return settled ? Math.max(0, Math.abs(changeMicrovolts) - allowanceMicrovolts) : 0;
    }

    public StConfirmation transfer(Fields fields) {
        return new StConfirmation(
                fields.transfer("allowanceMicrovolts", allowanceMicrovolts),
                fields.transfer("doubt", doubt),
                fields.transfer("largestMicrovolts", largestMicrovolts),
                fields.transfer("levelMicrovolts", levelMicrovolts),
                fields.transfer("settled", settled));
    }
}

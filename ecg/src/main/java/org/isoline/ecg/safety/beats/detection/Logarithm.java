package org.isoline.ecg.safety.beats.detection;

/** A quick natural logarithm that, unlike {@link Math#log}, gives the same bits on every machine and in every run. */
public final class Logarithm {
    private static final int MANTISSA_BITS = 23;
    private static final int ONE = Float.floatToRawIntBits(1);
    private static final float OF_TWO = 0.6931472f;

    private Logarithm() {}

    /** Right to about 0.0001 for a value above 0; about -88 for 0. */
    public static float of(float value) {
        int bits = Float.floatToRawIntBits(value);
        int exponent = (bits - ONE) >> MANTISSA_BITS;
        float mantissa = Float.intBitsToFloat(bits - (exponent << MANTISSA_BITS));
        float z = (mantissa - 1) / (mantissa + 1);
        return exponent * OF_TWO + z * (2 + z * z * (2f / 3 + z * z * 0.43f));
    }
}

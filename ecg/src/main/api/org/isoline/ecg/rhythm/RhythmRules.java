package org.isoline.ecg.rhythm;

import org.isoline.ecg.state.StateCodec;

/**
 * When a rhythm counts as life-threatening.
 *
 * @param asystoleSeconds the time without a beat on an attached lead
 * @param ventricularBeats the shortest run that is a ventricular tachycardia
 * @param ventricularRate the rate, a minute, that such a run must exceed
 * @param fibrillationSeconds how long fibrillation must last
 */
public record RhythmRules(
        double asystoleSeconds, int ventricularBeats, double ventricularRate, double fibrillationSeconds) {
    /** The usual settings of bedside monitors. */
    public static final RhythmRules DEFAULT = new RhythmRules(4, 6, 100, 4);

    /** Returns the stored rules when restoring. */
    public RhythmRules transfer(StateCodec codec) {
        return new RhythmRules(
                codec.transfer(asystoleSeconds),
                codec.transfer(ventricularBeats),
                codec.transfer(ventricularRate),
                codec.transfer(fibrillationSeconds));
    }
}

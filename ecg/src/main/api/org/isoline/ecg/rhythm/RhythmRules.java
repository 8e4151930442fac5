package org.isoline.ecg.rhythm;

import org.isoline.ecg.state.StateCodec;

/**
 * When a rhythm counts as life-threatening.
 *
 * @param asystoleSeconds the time without a beat on an attached lead
 * @param ventricularBeats the shortest run that is a ventricular tachycardia
 * @param ventricularRate the rate, a minute, that such a run must exceed
 * @param fibrillationSeconds how long fibrillation must last
 * @param pauseSeconds the time without a beat that is a pause
 * @param paced whether the patient is marked as having a pacemaker, whose spikes may not show
 */
public record RhythmRules(
        double asystoleSeconds,
        int ventricularBeats,
        double ventricularRate,
        double fibrillationSeconds,
        double pauseSeconds,
        boolean paced) {
    private static final double USUAL_PAUSE_SECONDS = 3;

    /** The PhysioNet Challenge 2015's definitions; the pause is a design choice. */
    public static final RhythmRules DEFAULT = new RhythmRules(4, 5, 100, 4);

    public RhythmRules(
            double asystoleSeconds, int ventricularBeats, double ventricularRate, double fibrillationSeconds) {
        this(asystoleSeconds, ventricularBeats, ventricularRate, fibrillationSeconds, USUAL_PAUSE_SECONDS, false);
    }

    /** Returns the stored rules when restoring. It leaves out the last two, as its layout is fixed. */
    public RhythmRules transfer(StateCodec codec) {
        return new RhythmRules(
                codec.transfer(asystoleSeconds),
                codec.transfer(ventricularBeats),
                codec.transfer(ventricularRate),
                codec.transfer(fibrillationSeconds));
    }
}

package org.isoline.ecg.ischemia;

/**
 * A beat classifier's verdict on one beat.
 *
 * @param score from 0 to 1, for the lead that looks worst
 */
public record BeatLabel(float score) {
    public boolean ischemic() {
        return score >= 0.5f;
    }
}

package org.isoline.ecg.episode;

/** What an episode is put down to. */
public enum Cause {
    ISCHEMIA,
    /** It came and went with the heart rate, in the way that a healthy heart's ST segment does. */
    RATE,
    /** The QRS complex changed shape with it, within seconds. */
    POSTURE
}

package org.isoline.ecg.beat;

/** The beat classes of ANSI/AAMI EC57. */
public enum BeatType {
    /** Normal, with or without bundle branch block. */
    N,
    /** Supraventricular and premature. */
    S,
    /** Ventricular. */
    V,
    /** A fusion of ventricular and normal. */
    F,
    /** Paced, or too noisy to tell. */
    Q
}

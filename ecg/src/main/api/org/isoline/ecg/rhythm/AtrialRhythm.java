package org.isoline.ecg.rhythm;

/** What drives the conducted beats. Expect new constants in any release. */
public enum AtrialRhythm {
    /** Too few conducted beats in a row to tell. */
    UNKNOWN,
    /** Neither of the others. Junctional rhythms, and flutter with a fixed block, count as this too. */
    SINUS,
    FIBRILLATION,
    /** A regular supraventricular tachycardia that began abruptly. */
    TACHYCARDIA
}

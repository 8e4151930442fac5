package org.isoline.ecg.safety.alarms.st;

import org.isoline.ecg.rhythm.AtrialRhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.measure.MeasuredStep;
import org.isoline.ecg.safety.st.shape.StConfirmation;
import org.isoline.ecg.safety.st.shape.StDoubt;
import org.isoline.ecg.snapshot.Fields;

/** Allows for what an atrial arrhythmia does to the ST level. The numbers were set by inspection of MIT-BIH's sets. */
final class RhythmDoubt {
    /** Irregular beats move the level, and atrial waves lie under it. */
    private static final float ARRHYTHMIA_MICROVOLTS = 40;

    /** Fibrillation this fast counts as a tachycardia. */
    private static final float RAPID_PER_MINUTE = 120;

    /** A tachycardia depresses the segment in healthy hearts too, and for minutes after it has stopped. */
    private static final long AFTER_TACHYCARDIA_MICROS = 300_000_000;

    private boolean arrhythmia;
    private boolean rapid;
    private long tachycardiaMicrosLeft;

    /** Called for each second. */
    void follow(RhythmStatus status) {
        AtrialRhythm rhythm = status.atrial().rhythm();
        Float rate = status.heartRate();
        arrhythmia = rhythm == AtrialRhythm.FIBRILLATION || rhythm == AtrialRhythm.TACHYCARDIA;
        rapid = arrhythmia && rate != null && rate >= RAPID_PER_MINUTE;
    }

    void afterAverage() {
        tachycardiaMicrosLeft =
                rapid ? AFTER_TACHYCARDIA_MICROS : Math.max(0, tachycardiaMicrosLeft - MeasuredStep.MICROS);
    }

    StConfirmation allowFor(StConfirmation measured, float changeMicrovolts) {
        if (tachycardiaMicrosLeft > 0 && changeMicrovolts < 0) {
            return measured.allowing(StDoubt.ATRIAL_RHYTHM, -changeMicrovolts);
        }
        return measured.allowing(StDoubt.ATRIAL_RHYTHM, arrhythmia ? ARRHYTHMIA_MICROVOLTS : 0);
    }

    void transfer(Fields fields) {
        arrhythmia = fields.transfer("arrhythmia", arrhythmia);
        rapid = fields.transfer("rapid", rapid);
        tachycardiaMicrosLeft = fields.transfer("tachycardiaMicrosLeft", tachycardiaMicrosLeft);
    }
}

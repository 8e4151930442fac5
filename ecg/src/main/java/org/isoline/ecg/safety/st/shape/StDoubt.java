package org.isoline.ecg.safety.st.shape;

/** Something other than ischemia that can move the ST level. */
public enum StDoubt {
    NONE(""),
    TOWARDS_BASELINE("the segment is returning towards the baseline"),
    QRS_SIZE("the segment has changed in size with the QRS complex"),
    ELEVATED_AT_REST("the lead is elevated at rest, and varies more"),
    ATRIAL_WAVES("the waves before the QRS complex have changed too"),
    UNSTEADY("the level is unsteady"),
    QRS_SHAPE("the QRS complex has changed its shape"),
    ATRIAL_RHYTHM("atrial fibrillation or tachycardia moves the level"),
    HEART_RATE("it follows the heart rate");

    private final String words;

    StDoubt(String words) {
        this.words = words;
    }

    /** For an alarm's notes. */
    public String words() {
        return words;
    }
}

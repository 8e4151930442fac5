package org.isoline.recording.file;

/**
 * One signal as its file describes it, ECG or not.
 *
 * @param label empty if the file gives none
 * @param unit as written; empty if the file gives none
 * @param step the distance between two possible values, in that unit; 0 if any value can occur
 * @param largest the greatest magnitude that the encoding allows, in that unit
 * @param flaw why its values cannot be read; empty if they can
 */
public record SignalChannel(String label, String unit, double rateHz, double step, double largest, String flaw) {
    public SignalChannel(String label, String unit, double rateHz, double step, double largest) {
        this(label, unit, rateHz, step, largest, "");
    }
}

package org.isoline.ecg.alarm;

import java.util.Locale;

/** Why an alarm no longer follows its condition. Only the first says that the condition is over. */
public enum EndReason {
    RECOVERED("ended"),
    /** A worse alarm of its chain speaks for it. */
    GAVE_WAY("gave way to a worse alarm"),
    SWITCHED_OFF("switched off"),
    STANDBY("put on standby"),
    SIGNAL_ENDED("until the signal stopped"),
    STAY_ENDED("until the stay closed");

    private final String words;

    EndReason(String words) {
        this.words = words;
    }

    /** How an alarm's summary ends. */
    public String words() {
        return words;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}

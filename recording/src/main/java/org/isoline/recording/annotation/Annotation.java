package org.isoline.recording.annotation;

import java.util.Optional;

/**
 * One mark in a WFDB annotation file; see annot(5) in the WFDB manual.
 *
 * @param code its type, as in WFDB's ecgcodes.h
 * @param text empty if it has none
 */
public record Annotation(long sample, int code, int subtype, int channel, String text) {
    public static final int NORMAL = 1;
    public static final int VENTRICULAR = 5;
    public static final int FUSION = 6;
    public static final int SUPRAVENTRICULAR = 9;
    public static final int UNCLASSIFIED = 13;
    public static final int ST_CHANGE = 18;
    public static final int T_CHANGE = 19;
    public static final int T_WAVE = 27;
    public static final int RHYTHM = 28;
    public static final int FIBRILLATION_ON = 32;
    public static final int FIBRILLATION_OFF = 33;
    public static final int WAVE_ON = 39;
    public static final int WAVE_OFF = 40;

    /** Indexed by code. */
    private static final String SYMBOLS = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";

    public Annotation(long sample, int code, String text) {
        this(sample, code, 0, 0, text);
    }

    /** As PhysioNet prints it, such as {@code N}, {@code V} or {@code /}; a blank for a code without one. */
    public char symbol() {
        return code >= 0 && code < SYMBOLS.length() ? SYMBOLS.charAt(code) : ' ';
    }

    /** For a beat, its class by ANSI/AAMI EC57: N, S, V, F or Q. */
    public Optional<Character> beatClass() {
        return Optional.ofNullable(
                switch (symbol()) {
                    case 'N', 'L', 'R', 'B', 'e', 'j', 'n' -> 'N';
                    case 'A', 'a', 'J', 'S' -> 'S';
                    case 'V', 'E', 'r' -> 'V';
                    case 'F' -> 'F';
                    case '/', 'f', 'Q', '?' -> 'Q';
                    default -> null;
                });
    }
}

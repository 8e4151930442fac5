package org.isoline.ecg.advice.ischemia;

import java.util.Arrays;
import java.util.Optional;
import org.isoline.ecg.snapshot.Fields;

/**
 * Turns beat labels into episodes (Papaloukas, in Ansari 2017): a window of 30 s is ischemic when three quarters of its
 * beats are, and such windows merge across gaps of up to 30 s. The window moves in steps of 5 s.
 */
public final class WindowRule {
    private static final long STEP_MICROS = 5_000_000;
    private static final int STEPS = 6;
    private static final long WINDOW_MICROS = STEPS * STEP_MICROS;
    private static final long MERGED_GAP_MICROS = 30_000_000;
    private static final double ISCHEMIC_SHARE = 0.75;
    /** A window needs this many beats, and one in its oldest step: a few seconds after a gap are no window. */
    private static final int LEAST_BEATS = 15;

    /** An episode as it opens, and again as it closes. */
    public record Span(long startMicros, long endMicros, boolean open) {}

    private final int[] beats = new int[STEPS];
    private final int[] ischemic = new int[STEPS];
    private long step;
    private boolean open;
    private long startMicros;
    private long endMicros;

    /** The episode that this beat's arrival opens or closes, if any. */
    public Optional<Span> accept(long atMicros, boolean isIschemic) {
        Optional<Span> change = advanceTo(atMicros);
        int slot = Math.floorMod(step, STEPS);
        beats[slot]++;
        ischemic[slot] += isIschemic ? 1 : 0;
        return change;
    }

    /** Closes the open episode, if there is one. */
    public Optional<Span> close() {
        Optional<Span> closed = open ? Optional.of(new Span(startMicros, endMicros, false)) : Optional.empty();
        open = false;
        return closed;
    }

    private Optional<Span> advanceTo(long atMicros) {
        long next = Math.floorDiv(atMicros, STEP_MICROS);
        if (next == step) {
            return Optional.empty();
        }
        int all = Arrays.stream(beats).sum();
        boolean filled = all >= LEAST_BEATS && beats[Math.floorMod(step + 1, STEPS)] > 0;
        boolean met = filled && Arrays.stream(ischemic).sum() >= ISCHEMIC_SHARE * all;
        boolean opens = met && !open;
        long windowEnd = (step + 1) * STEP_MICROS;
        startMicros = opens ? windowEnd - WINDOW_MICROS : startMicros;
        endMicros = met ? windowEnd : endMicros;
        open |= met;
        for (int i = 0; i < (next < step ? STEPS : Math.min(STEPS, next - step)); i++) {
            beats[Math.floorMod(next - i, STEPS)] = 0;
            ischemic[Math.floorMod(next - i, STEPS)] = 0;
        }
        step = next;
        if (opens) {
            return Optional.of(new Span(startMicros, endMicros, true));
        }
        return Math.abs(atMicros - endMicros) > MERGED_GAP_MICROS + WINDOW_MICROS ? close() : Optional.empty();
    }

    public void transfer(Fields fields) {
        fields.transfer("beats", beats);
        fields.transfer("ischemic", ischemic);
        step = fields.transfer("step", step);
        open = fields.transfer("open", open);
        startMicros = fields.transfer("startMicros", startMicros);
        endMicros = fields.transfer("endMicros", endMicros);
    }
}

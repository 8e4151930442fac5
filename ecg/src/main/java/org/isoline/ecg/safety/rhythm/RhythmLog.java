package org.isoline.ecg.safety.rhythm;

import java.util.function.Consumer;
import org.isoline.ecg.rhythm.AtrialStatus;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmEpisode;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Turns each second's rhythm into episodes that do not overlap. Each is traced back, but only into the one before. The
 * numbers are design choices, from no standard and no fit.
 */
public final class RhythmLog {
    /** A break in the statuses this long, as when no data come, ends the open episode where they stopped. */
    private static final long BREAK_MICROS = 10_000_000;

    private static final long STATUS_MICROS = 1_000_000;

    /** Empty while no episode is open. */
    private String open = "";

    private long startMicros;

    // The last status, as far as it bears on the next.
    private long atMicros;
    private boolean beating;
    private boolean paced;

    public void accept(RhythmStatus status, Consumer<RhythmEpisode> out) {
        Float burden = status.atrial().fibrillationBurdenPercent();
        if (!open.isEmpty() && Math.abs(status.atMicros() - atMicros) > BREAK_MICROS) {
            end(atMicros, burden, out);
        }
        long earliest = open.isEmpty() ? status.atMicros() - STATUS_MICROS : startMicros;
        boolean nowBeating = status.rhythm() == Rhythm.BEATING;
        long onset;
        if (status.rhythm() == Rhythm.UNKNOWN) {
            // It is reported some seconds after the last beat.
            long lastBeat = Math.max(status.atrial().confirmedMicros(), status.atMicros() - BREAK_MICROS);
            onset = Math.min(status.rhythmSinceMicros(), lastBeat);
        } else if (!nowBeating) {
            onset = status.rhythmSinceMicros();
        } else if (beating && status.paced() == paced) {
            onset = status.atrial().sinceMicros();
        } else {
            onset = atMicros;
        }
        change(status.name(), Math.min(Math.max(onset, earliest), status.atMicros()), burden, out);
        atMicros = status.atMicros();
        beating = nowBeating;
        paced = status.paced();
    }

    /** Closes the open episode, once the recording or the stay is over, with the last word on the atrial rhythm. */
    public void close(AtrialStatus atrial, Consumer<RhythmEpisode> out) {
        if (open.isEmpty()) {
            return;
        }
        if (beating && open.equals(RhythmStatus.UNKNOWN_NAME)) {
            String name = RhythmStatus.nameOf(Rhythm.BEATING, atrial.rhythm(), paced);
            change(name, Math.max(atrial.sinceMicros(), startMicros), atrial.fibrillationBurdenPercent(), out);
        }
        end(atMicros, atrial.fibrillationBurdenPercent(), out);
    }

    /** The end of the signal that it has been told of. */
    public long atMicros() {
        return atMicros;
    }

    private void change(String name, long onsetMicros, @Nullable Float burden, Consumer<RhythmEpisode> out) {
        if (name.equals(open)) {
            return;
        }
        if (!open.isEmpty()) {
            end(onsetMicros, burden, out);
        }
        open = name;
        startMicros = onsetMicros;
        out.accept(new RhythmEpisode(open, startMicros, null, burden));
    }

    private void end(long endMicros, @Nullable Float burden, Consumer<RhythmEpisode> out) {
        out.accept(new RhythmEpisode(open, startMicros, Math.max(endMicros, startMicros), burden));
        open = "";
    }

    public void transfer(Fields fields) {
        open = fields.transfer("open", open);
        startMicros = fields.transfer("startMicros", startMicros);
        atMicros = fields.transfer("atMicros", atMicros);
        beating = fields.transfer("beating", beating);
        paced = fields.transfer("paced", paced);
    }
}

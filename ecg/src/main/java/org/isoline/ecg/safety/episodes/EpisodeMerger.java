package org.isoline.ecg.safety.episodes;

import java.util.function.Consumer;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.snapshot.Fields;

/**
 * Joins the leads' episodes of one kind into the patient's: open from when the first lead's opens until the last one's
 * closes, with the largest peak and the gravest cause among them.
 */
public final class EpisodeMerger {
    private final EpisodeKind kind;
    private int openLeads;
    private boolean begun;
    private boolean reported;
    private long startMicros;
    private long peakMicros;
    private long endMicros = Long.MIN_VALUE;
    private long previousEndMicros = Long.MIN_VALUE;
    private float peak;
    private Cause cause = Cause.POSTURE;

    public EpisodeMerger(EpisodeKind kind) {
        this.kind = kind;
    }

    /** Takes a lead's episode as it opens or closes. */
    public void accept(Episode episode) {
        if (!begun) {
            begun = true;
            startMicros = Long.MAX_VALUE;
            peak = 0;
            cause = Cause.POSTURE;
        }
        if (!reported) {
            // The start identifies the episode, so it is fixed once reported, and never reaches into the one before.
            startMicros = Math.min(startMicros, Math.max(episode.startMicros(), previousEndMicros));
        }
        openLeads += episode.open() ? 1 : -1;
        endMicros = Math.max(endMicros, episode.endMicros());
        if (Math.abs(episode.peakMicrovolts()) > Math.abs(peak)) {
            peak = episode.peakMicrovolts();
            peakMicros = Math.max(startMicros, episode.peakMicros());
        }
        cause = episode.cause().compareTo(cause) < 0 ? episode.cause() : cause;
    }

    /** Reports the patient's episode if it has opened or closed. Call it once all leads have had their turn. */
    public void flush(Consumer<Episode> out) {
        if (begun && !reported) {
            reported = true;
            out.accept(new Episode(kind, null, startMicros, peakMicros, endMicros, true, peak, cause));
        }
        if (begun && openLeads == 0) {
            begun = false;
            reported = false;
            previousEndMicros = endMicros;
            out.accept(new Episode(kind, null, startMicros, peakMicros, endMicros, false, peak, cause));
        }
    }

    public void transfer(Fields fields) {
        openLeads = fields.transfer("openLeads", openLeads);
        begun = fields.transfer("begun", begun);
        reported = fields.transfer("reported", reported);
        startMicros = fields.transfer("startMicros", startMicros);
        peakMicros = fields.transfer("peakMicros", peakMicros);
        endMicros = fields.transfer("endMicros", endMicros);
        previousEndMicros = fields.transfer("previousEndMicros", previousEndMicros);
        peak = fields.transfer("peak", peak);
        cause = fields.transfer("cause", cause);
    }
}

package org.isoline.ingest.stay;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.isoline.ingest.message.Arrival;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.ingest.outbound.ArrestScreen;

/** Picks what of one bed's signal goes ahead under overload: what may be an arrest, from just before it began. */
final class SuspectSignal {
    /** The screen takes two seconds to notice, and an alarm is timed from the last beat before those. */
    private static final double LEAD_IN_SECONDS = 4;

    /** Enough for that in chunks of 20 ms. */
    private static final int MOST_CHUNKS = 200;

    private final ArrestScreen screen = new ArrestScreen();
    private final Deque<Arrival> unsent = new ArrayDeque<>();

    /** Takes the bed's next chunk, and returns the chunks to send now, in order. */
    List<Arrival> next(Arrival arrival) {
        SignalMessage signal = signalOf(arrival);
        boolean suspect = screen.isSuspect(signal.layout(), signal.block());
        // Keeping seconds of every bed's signal would cost more in garbage collection than the screen does.
        double seconds = !suspect && screen.lastSecondWasOrdinary() ? 1 : LEAD_IN_SECONDS;
        while (!unsent.isEmpty()
                && (unsent.size() >= MOST_CHUNKS || !leadsInto(signalOf(unsent.getFirst()), signal, seconds))) {
            unsent.removeFirst();
        }
        boolean mayLeadIn =
                signal.block().length() < LEAD_IN_SECONDS * signal.layout().sampleRateHz();
        if ((suspect || mayLeadIn) && !signal.isBlank()) {
            unsent.add(arrival);
        }
        if (!suspect) {
            return List.of();
        }
        List<Arrival> due = List.copyOf(unsent);
        unsent.clear();
        return due;
    }

    /** Whether it ends within this time of the later one's end. */
    private static boolean leadsInto(SignalMessage earlier, SignalMessage later, double seconds) {
        long samplesBefore = later.block().endSample() - earlier.block().endSample();
        return earlier.stream().equals(later.stream())
                && samplesBefore > 0
                && samplesBefore < seconds * later.layout().sampleRateHz();
    }

    private static SignalMessage signalOf(Arrival arrival) {
        return (SignalMessage) arrival.message();
    }
}

package org.isoline.station.disclosure;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.kafka.history.PatientSpan;
import org.isoline.station.json.ApiJson;
import org.isoline.station.json.SignalChunk;
import org.jspecify.annotations.Nullable;

/** Minutes of one lead as the lowest and highest sample of every 40 ms, which keeps each QRS at its full height. */
final class DisclosurePage {
    private static final int STEP_MICROS = 40_000;

    private final PatientSpan span;
    private final Map<String, Envelope> leads = new LinkedHashMap<>();
    private final @Nullable String wanted;
    private final Set<String> sent = new LinkedHashSet<>();
    private @Nullable Long earlierMicros;
    private @Nullable Long laterMicros;

    /** In microvolts. A step with no sample has its lowest above its highest. */
    private static final class Envelope {
        final int[] lowest;
        final int[] highest;

        Envelope(int steps) {
            lowest = new int[steps];
            highest = new int[steps];
            Arrays.fill(lowest, Integer.MAX_VALUE);
            Arrays.fill(highest, Integer.MIN_VALUE);
        }

        long stepsFilled() {
            return Arrays.stream(lowest)
                    .filter(level -> level != Integer.MAX_VALUE)
                    .count();
        }
    }

    /** @param wanted null for II, or the lead with the most signal where II has less */
    DisclosurePage(PatientSpan span, @Nullable String wanted) {
        this.span = span;
        this.wanted = wanted;
    }

    void add(SignalChunk signal) {
        if (signal.startMicros() < span.fromMicros()) {
            long end = Math.min(signal.endMicros(), span.fromMicros());
            earlierMicros = Math.max(end, Objects.requireNonNullElse(earlierMicros, end));
        }
        if (signal.endMicros() > span.toMicros()) {
            long start = Math.max(signal.startMicros(), span.toMicros());
            laterMicros = Math.min(start, Objects.requireNonNullElse(laterMicros, start));
        }
        List<String> names = signal.leads();
        for (int lead = 0; lead < names.size(); lead++) {
            // A sender could name new leads for ever.
            if (sent.size() < 2 * SignalLayout.MAX_LEADS) {
                sent.add(names.get(lead));
            }
            if (sent.contains(names.get(lead)) && (wanted == null || wanted.equals(names.get(lead)))) {
                add(
                        signal,
                        lead,
                        leads.computeIfAbsent(
                                names.get(lead),
                                name -> new Envelope((int) ((span.toMicros() - span.fromMicros()) / STEP_MICROS))));
            }
        }
    }

    private void add(SignalChunk signal, int lead, Envelope envelope) {
        double scale = signal.chunk().getMicrovoltsPerUnit().get(lead);
        short[] counts = signal.counts()[lead];
        for (int i = 0; i < counts.length; i++) {
            long micros = signal.microsAt(i);
            if (counts[i] != SampleBlock.MISSING && span.holds(micros)) {
                int step = (int) ((micros - span.fromMicros()) / STEP_MICROS);
                int microvolts = (int) Math.round(counts[i] * scale);
                envelope.lowest[step] = Math.min(envelope.lowest[step], microvolts);
                envelope.highest[step] = Math.max(envelope.highest[step], microvolts);
            }
        }
    }

    ObjectNode toJson() {
        String lead = leads.keySet().stream()
                .max(Comparator.comparingLong((String name) ->
                                Objects.requireNonNull(leads.get(name)).stepsFilled())
                        .thenComparing("II"::equals))
                .orElse(wanted);
        ObjectNode json = ApiJson.object()
                .put("fromMicros", span.fromMicros())
                .put("toMicros", span.toMicros())
                .put("earlierMicros", earlierMicros)
                .put("laterMicros", laterMicros)
                .put("stepMicros", STEP_MICROS)
                .put("lead", lead);
        json.set("leads", ApiJson.array(sent));
        ArrayNode lowest = json.putArray("lowest");
        ArrayNode highest = json.putArray("highest");
        Envelope envelope = leads.getOrDefault(lead, new Envelope(0));
        for (int step = 0; step < envelope.lowest.length; step++) {
            boolean filled = envelope.lowest[step] <= envelope.highest[step];
            lowest.add(filled ? Integer.valueOf(envelope.lowest[step]) : null);
            highest.add(filled ? Integer.valueOf(envelope.highest[step]) : null);
        }
        return json;
    }
}

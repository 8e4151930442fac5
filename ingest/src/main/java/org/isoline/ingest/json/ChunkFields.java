package org.isoline.ingest.json;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.Numbers;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.ingest.waveform.ChunkBuilder;
import org.isoline.ingest.waveform.SampleScale;
import org.isoline.platform.input.BadInputException;

/** What has been read of a JSON chunk, and the checks that make a message of it. */
final class ChunkFields {
    static final int MAX_FIELDS = 100;

    /** The single values, by their {@link LenientJson#folded folded} names. */
    final Map<String, String> texts = new HashMap<>();

    final Map<String, Double> scaleByLead = new HashMap<>();

    /** NaN is a missing sample. */
    final Map<String, float[]> leads = new LinkedHashMap<>();

    SignalMessage signal() {
        String bed = required("bed");
        if (leads.isEmpty()) {
            throw new BadInputException("leads is missing or empty");
        }
        ChunkBuilder waveforms = new ChunkBuilder();
        // JSON objects have no order, and a change of order must not look like a change of leads.
        List<String> names = new ArrayList<>(leads.keySet());
        names.sort(ChunkBuilder.USUAL_ORDER);
        SampleScale shared = scaleByLead.isEmpty() ? new SampleScale(number("microvoltsPerUnit")) : null;
        for (String lead : names) {
            waveforms.add(lead, shared == null ? scaleOf(lead) : shared, Objects.requireNonNull(leads.get(lead)));
        }
        SignalLayout layout = waveforms.layout(number("sampleRateHz"));
        double firstSample = number("firstSample");
        if (firstSample != Math.rint(firstSample)) {
            throw new BadInputException("firstSample must be a whole number");
        }
        SampleBlock block = waveforms.block((long) firstSample);
        boolean endOfStream =
                LenientJson.flag("endOfStream", optional("endOfStream")).orElse(false);
        if (block.length() == 0 && !endOfStream) {
            throw new BadInputException("the leads hold no samples");
        }
        return new SignalMessage(
                bed,
                optional("ward"),
                optional("patient"),
                required("stream"),
                LenientJson.instant("streamStart", required("streamStart")),
                layout,
                block,
                endOfStream);
    }

    private SampleScale scaleOf(String lead) {
        Double scale = scaleByLead.get(lead);
        if (scale == null) {
            throw new BadInputException("microvoltsPerUnit has no entry for the lead " + Identifiers.quote(lead));
        }
        return new SampleScale(scale);
    }

    private double number(String field) {
        return Numbers.required(field, required(field));
    }

    private String required(String field) {
        String text = optional(field);
        if (text.isBlank()) {
            throw new BadInputException(field + " is missing, empty or not a single value");
        }
        return text;
    }

    private String optional(String field) {
        return texts.getOrDefault(LenientJson.folded(field), "");
    }
}

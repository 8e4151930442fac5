package org.isoline.ingest.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.intake.TooLargeException;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.Numbers;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.ingest.waveform.ChunkBuilder;
import org.isoline.ingest.waveform.SampleScale;
import org.isoline.platform.input.BadInputException;

/** The JSON form of a chunk, as HTTP and MQTT carry it. It is read as a stream, with no tree in between. */
public final class ChunkJson {
    /** A minute of 12 leads at 1 kHz fits, even with one indented number on each line. */
    public static final int MAX_BYTES = 16 << 20;

    private static final int MAX_FIELDS = 100;
    private static final JsonFactory WRITING = new JsonFactory();

    private final JsonParser parser;
    private final Map<String, String> fields;
    private final Map<String, Double> scaleByLead = new HashMap<>();
    private final Map<String, float[]> leads = new LinkedHashMap<>();
    private int values;

    private ChunkJson(JsonParser parser, Map<String, String> fields) {
        this.fields = fields;
        this.parser = parser;
    }

    /** Throws {@link BadInputException} with a reason fit for the sender. */
    public static SignalMessage read(InputStream json) {
        return read(json, (bed, reason) -> {});
    }

    /** Before it throws, {@code refusals} gets the bed and the reason, if the chunk had named its bed by then. */
    public static SignalMessage read(InputStream json, BiConsumer<String, String> refusals) {
        Map<String, String> fields = new HashMap<>();
        try {
            return LenientJson.read(json, parser -> new ChunkJson(parser, fields).readChunk());
        } catch (BadInputException refusal) {
            Optional.ofNullable(fields.get("bed"))
                    .ifPresent(bed -> refusals.accept(bed, String.valueOf(refusal.getMessage())));
            throw refusal;
        }
    }

    public static byte[] write(SignalMessage signal) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        List<String> names = signal.layout().leads();
        try (JsonGenerator json = WRITING.createGenerator(bytes)) {
            json.writeStartObject();
            json.writeStringField("bed", signal.bed());
            json.writeStringField("ward", signal.ward());
            json.writeStringField("patient", signal.patient());
            json.writeStringField("stream", signal.stream());
            json.writeStringField("streamStart", signal.streamStart().toString());
            json.writeNumberField("firstSample", signal.block().firstSample());
            json.writeNumberField("sampleRateHz", signal.layout().sampleRateHz());
            json.writeBooleanField("endOfStream", signal.endOfStream());
            json.writeObjectFieldStart("microvoltsPerUnit");
            for (int lead = 0; lead < names.size(); lead++) {
                json.writeNumberField(
                        names.get(lead), signal.layout().microvoltsPerUnit().get(lead));
            }
            json.writeEndObject();
            json.writeObjectFieldStart("leads");
            for (int lead = 0; lead < names.size(); lead++) {
                json.writeArrayFieldStart(names.get(lead));
                for (short count : signal.block().counts()[lead]) {
                    if (count == SampleBlock.MISSING) {
                        json.writeNull();
                    } else {
                        json.writeNumber(count);
                    }
                }
                json.writeEndArray();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private SignalMessage readChunk() throws IOException {
        Set<String> seen = new HashSet<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            String field = LenientJson.folded(name);
            if (!seen.add(field) || seen.size() > MAX_FIELDS) {
                throw new BadInputException(
                        seen.size() > MAX_FIELDS
                                ? "a chunk may have at most " + MAX_FIELDS + " fields"
                                : Identifiers.quote(name) + " is given twice");
            }
            JsonToken token = parser.nextToken();
            if (field.equals("leads")) {
                readLeads();
            } else if (field.equals("microvoltsperunit") && token == JsonToken.START_OBJECT) {
                readScales();
            } else if (token.isStructStart()) {
                parser.skipChildren();
            } else if (token != JsonToken.VALUE_NULL) {
                fields.put(field, parser.getText());
            }
        }
        return signal();
    }

    private void readScales() throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String lead = parser.currentName();
            parser.nextToken();
            scaleByLead.put(lead, Numbers.required("microvoltsPerUnit", parser.getText()));
            refuseTooMany(scaleByLead.size());
        }
    }

    private void readLeads() throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw new BadInputException("leads must be an object that gives each lead's name an array of samples");
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String lead = parser.currentName();
            refuseTooMany(leads.size() + 1);
            if (parser.nextToken() != JsonToken.START_ARRAY) {
                throw new BadInputException("the lead " + Identifiers.quote(lead) + " must be an array of samples");
            }
            leads.put(lead, readSamples(lead));
        }
    }

    private static void refuseTooMany(int leadCount) {
        if (leadCount > SignalLayout.MAX_LEADS) {
            throw new BadInputException("a chunk may have at most " + SignalLayout.MAX_LEADS + " leads");
        }
    }

    private float[] readSamples(String lead) throws IOException {
        float[] samples = new float[256];
        int length = 0;
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (++values > SignalMessage.MAX_VALUES) {
                throw new TooLargeException(
                        "a chunk may hold at most " + SignalMessage.MAX_VALUES + " samples over all its leads");
            }
            if (length == samples.length) {
                samples = Arrays.copyOf(samples, 2 * length);
            }
            samples[length] = switch (token) {
                case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getFloatValue();
                case VALUE_NULL -> Float.NaN;
                default ->
                    (float) Numbers.required(
                            "sample %d of %s".formatted(length, Identifiers.quote(lead)), parser.getText());
            };
            if (Float.isInfinite(samples[length])) {
                throw new BadInputException("sample %d of %s is infinite; a missing one is null"
                        .formatted(length, Identifiers.quote(lead)));
            }
            length++;
        }
        return Arrays.copyOf(samples, length);
    }

    private SignalMessage signal() {
        String bed = required("bed");
        if (leads.isEmpty()) {
            throw new BadInputException("leads is missing or empty");
        }
        ChunkBuilder waveforms = new ChunkBuilder();
        // JSON objects have no order, and a change of order must not look like a change of leads.
        leads.keySet().stream()
                .sorted(ChunkBuilder.USUAL_ORDER)
                .forEach(lead -> waveforms.add(lead, scaleOf(lead), Objects.requireNonNull(leads.get(lead))));
        SignalLayout layout = waveforms.layout(number("sampleRateHz"));
        double firstSample = number("firstSample");
        if (firstSample != Math.rint(firstSample)) {
            throw new BadInputException("firstSample must be a whole number");
        }
        boolean endOfStream =
                LenientJson.flag("endOfStream", optional("endOfStream")).orElse(false);
        if (values == 0 && !endOfStream) {
            throw new BadInputException("the leads hold no samples");
        }
        return new SignalMessage(
                bed,
                optional("ward"),
                optional("patient"),
                required("stream"),
                LenientJson.instant("streamStart", required("streamStart")),
                layout,
                waveforms.block((long) firstSample),
                endOfStream);
    }

    private SampleScale scaleOf(String lead) {
        if (scaleByLead.isEmpty()) {
            return new SampleScale(number("microvoltsPerUnit"));
        }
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
        return fields.getOrDefault(field.toLowerCase(Locale.ROOT), "");
    }
}

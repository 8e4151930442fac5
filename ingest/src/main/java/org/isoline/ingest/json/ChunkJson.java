package org.isoline.ingest.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.intake.TooLargeException;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.Numbers;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.platform.input.BadInputException;

/** The JSON form of a chunk, as HTTP and MQTT carry it. It is read as a stream, with no tree in between. */
public final class ChunkJson {
    /** A minute of 12 leads at 1 kHz fits, even with one indented number on each line. */
    public static final int MAX_BYTES = 16 << 20;

    private static final JsonFactory WRITING = new JsonFactory();

    private final JsonParser parser;
    private final ChunkFields fields;
    private int values;

    private ChunkJson(JsonParser parser, ChunkFields fields) {
        this.fields = fields;
        this.parser = parser;
    }

    /** Throws {@link BadInputException} with a reason fit for the sender. */
    public static SignalMessage read(InputStream json) {
        return read(json, (bed, reason) -> {});
    }

    /** Before it throws, {@code refusals} gets the bed and the reason, if the chunk had named its bed by then. */
    public static SignalMessage read(InputStream json, BiConsumer<String, String> refusals) {
        byte[] bytes = bytesOf(json);
        Optional<ChunkFields> plain = PlainChunkScanner.scan(bytes);
        ChunkFields fields = plain.orElseGet(ChunkFields::new);
        try {
            return plain.isPresent() ? fields.signal() : parse(bytes, fields);
        } catch (BadInputException refusal) {
            Optional.ofNullable(fields.texts.get("bed"))
                    .ifPresent(bed -> refusals.accept(bed, String.valueOf(refusal.getMessage())));
            throw refusal;
        }
    }

    /** With the general parser. */
    static SignalMessage parse(byte[] json, ChunkFields fields) {
        return LenientJson.read(new ByteArrayInputStream(json), parser -> new ChunkJson(parser, fields).readChunk());
    }

    private static byte[] bytesOf(InputStream json) {
        try {
            return json.readAllBytes();
        } catch (IOException e) {
            throw new BadInputException("the message was cut short", e);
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
            if (!seen.add(field) || seen.size() > ChunkFields.MAX_FIELDS) {
                throw new BadInputException(
                        seen.size() > ChunkFields.MAX_FIELDS
                                ? "a chunk may have at most " + ChunkFields.MAX_FIELDS + " fields"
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
                fields.texts.put(field, parser.getText());
            }
        }
        return fields.signal();
    }

    private void readScales() throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String lead = parser.currentName();
            parser.nextToken();
            fields.scaleByLead.put(lead, Numbers.required("microvoltsPerUnit", parser.getText()));
            refuseTooMany(fields.scaleByLead.size());
        }
    }

    private void readLeads() throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw new BadInputException("leads must be an object that gives each lead's name an array of samples");
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String lead = parser.currentName();
            refuseTooMany(fields.leads.size() + 1);
            if (parser.nextToken() != JsonToken.START_ARRAY) {
                throw new BadInputException("the lead " + Identifiers.quote(lead) + " must be an array of samples");
            }
            fields.leads.put(lead, readSamples(lead));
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
}

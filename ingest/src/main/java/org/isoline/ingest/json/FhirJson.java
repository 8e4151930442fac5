package org.isoline.ingest.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.ingest.intake.TooLargeException;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.Numbers;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.ingest.waveform.ChunkBuilder;
import org.isoline.ingest.waveform.LeadCodes;
import org.isoline.ingest.waveform.SampleScale;
import org.isoline.ingest.waveform.SkippedWaveforms;
import org.isoline.ingest.waveform.TimedSamples;
import org.isoline.platform.input.BadInputException;

/** Reads ECG from a FHIR R4 or R5 Observation with SampledData, or from a Bundle of them. */
public final class FhirJson {
    public static final int MAX_BYTES = 8 << 20;

    private static final Map<String, Double> MICROVOLTS_BY_UNIT =
            Map.of("V", 1e6, "MV", 1e3, "UV", 1.0, "\u039cV", 1.0, "266418", 1e3, "266419", 1.0);
    private static final Map<String, Double> MILLIS_BY_UNIT = Map.of("s", 1e3, "ms", 1.0, "us", 1e-3);
    /** An error, and below and above the range. */
    private static final Set<String> NO_VALUE = Set.of("E", "L", "U");

    /** LOINC's EKG study, and SNOMED CT's electrocardiographic procedure, which name no lead. */
    private static final Set<String> ECG_STUDIES = Set.of("11524-6", "29303009");

    private static final Set<String> WITHDRAWN = Set.of("entered-in-error", "cancelled");
    private static final Pattern SPACES = Pattern.compile("\\s{2,}|[\\s&&[^ ]]");
    /** The most that rounding a period to two decimals can change it. */
    private static final double ROUNDING_MILLIS = 0.005;

    private final Hints hints;
    private final Map<Moment, List<Lead>> leadsByMoment = new LinkedHashMap<>();
    private final SkippedWaveforms skipped;
    private int values;

    /**
     * What the request says beside the resource.
     *
     * @param bed or empty
     * @param unit for an origin that has none; or empty
     * @param bedOfPatient finds an admitted patient's bed by record number
     */
    public record Hints(String bed, String unit, Function<String, Optional<String>> bedOfPatient) {}

    private record Moment(String bed, String patient, String device, Instant start, Duration precision) {}

    /** @param parts follow one another in time */
    private record Lead(String name, List<JsonNode> parts) {}

    private record Samples(SampleScale scale, float[] values) {}

    private FhirJson(Hints hints, SkippedWaveforms skipped) {
        this.skipped = skipped;
        this.hints = hints;
    }

    /** One batch for each bed and start time, the earliest first. */
    public static List<TimedSamples> read(InputStream json, Hints hints, SkippedWaveforms skipped) {
        JsonNode resource = LenientJson.tree(json);
        FhirJson reader = new FhirJson(hints, skipped);
        switch (resource.path("resourceType").asText()) {
            case "Observation" -> reader.observe(resource);
            case "Bundle" -> resource.path("entry").forEach(entry -> reader.observe(entry.path("resource")));
            default -> throw new BadInputException("resourceType must be Observation or Bundle");
        }
        if (reader.leadsByMoment.isEmpty()) {
            throw new BadInputException("no valid Observation has valueSampledData with the code or name of an ECG lead"
                    + skipped.warning().map(what -> "; " + what).orElse(""));
        }
        return reader.leadsByMoment.entrySet().stream()
                .map(moment -> reader.batch(moment.getKey(), moment.getValue()))
                .sorted(Comparator.comparing(TimedSamples::start))
                .toList();
    }

    /** The answer to a request that was taken only in part. */
    public static byte[] operationOutcome(String warning) {
        ObjectNode outcome = JsonNodeFactory.instance.objectNode().put("resourceType", "OperationOutcome");
        outcome.putArray("issue")
                .addObject()
                .put("severity", "warning")
                .put("code", "not-supported")
                .put("diagnostics", warning);
        return outcome.toString().getBytes(StandardCharsets.UTF_8);
    }

    private void observe(JsonNode observation) {
        if (WITHDRAWN.contains(observation.path("status").asText())) {
            return;
        }
        List<JsonNode> parts = new ArrayList<>(List.of(observation));
        observation.path("component").forEach(parts::add);
        // A watch sends its one lead as several components of 10 s.
        Map<String, Lead> leads = new LinkedHashMap<>();
        for (JsonNode part : parts) {
            JsonNode code = part.path("code");
            Optional<String> lead = leadOf(code);
            if (!part.has("valueSampledData")) {
                lead.filter(name -> part.has("valueString") || part.has("valueAttachment"))
                        .flatMap(LeadNames::recognise)
                        .ifPresent(name -> skipped.addUnreadable(name, "valueSampledData"));
            } else if (lead.isPresent()) {
                leads.computeIfAbsent(lead.get(), name -> new Lead(name, new ArrayList<>()))
                        .parts()
                        .add(part.path("valueSampledData"));
            } else {
                skipped.addUnknown(first(code, "/coding/0/code"), first(code, "/coding/0/display", "/text"));
            }
        }
        if (!leads.isEmpty()) {
            leadsByMoment
                    .computeIfAbsent(momentOf(observation), moment -> new ArrayList<>())
                    .addAll(leads.values());
        }
    }

    /** A coding that says which lead it is goes before one that only says ECG. */
    private static Optional<String> leadOf(JsonNode concept) {
        List<String> names = new ArrayList<>();
        for (JsonNode coding : concept.path("coding")) {
            String code = coding.path("code").asText();
            LeadCodes.lead(code, coding.path("display").asText())
                    .or(() -> Optional.of(LeadCodes.UNSPECIFIED).filter(unused -> ECG_STUDIES.contains(code)))
                    .ifPresent(names::add);
        }
        LeadCodes.lead("", concept.path("text").asText()).ifPresent(names::add);
        return names.stream()
                .min(Comparator.comparing(name -> LeadNames.recognise(name).isEmpty()));
    }

    private Moment momentOf(JsonNode observation) {
        String start = first(observation, "/effectivePeriod/start", "/effectiveInstant", "/effectiveDateTime");
        JsonNode subject = observation.path("subject");
        String patient = locationIn(subject).isPresent() ? "" : first(subject, "/identifier/value");
        String bed = Optional.of(hints.bed())
                .filter(given -> !given.isBlank())
                .or(() -> locationIn(subject))
                .or(() -> locationIn(observation.at("/focus/0")))
                .or(() -> hints.bedOfPatient().apply(patient))
                .orElseThrow(
                        () -> new BadInputException(
                                "the bed is not known: add ?bed= to the address, make a Location the subject or focus, or give an admitted patient's record number as subject.identifier"));
        String device = Identifiers.optional(
                "the device", first(observation, "/device/reference", "/device/identifier/value", "/device/display"));
        return new Moment(
                bed,
                patient,
                device,
                LenientJson.instant("the effective time", start),
                start.contains(".") ? Duration.ofMillis(1) : Duration.ofSeconds(1));
    }

    private static Optional<String> locationIn(JsonNode reference) {
        String target = reference.path("reference").asText();
        if (target.startsWith("Location/")) {
            return Optional.of(target.substring("Location/".length()));
        }
        return Optional.of(first(reference, "/identifier/value"))
                .filter(bed -> !bed.isEmpty() && reference.path("type").asText().equals("Location"));
    }

    private TimedSamples batch(Moment moment, List<Lead> leads) {
        double rateHz = rateHz(leads.get(0).parts().get(0));
        ChunkBuilder waveforms = new ChunkBuilder();
        leads.sort(Comparator.comparing(Lead::name, ChunkBuilder.USUAL_ORDER));
        for (Lead lead : leads) {
            if (lead.parts().stream().anyMatch(part -> rateHz(part) != rateHz)) {
                throw new BadInputException("the ECG leads of one moment must have the same period");
            }
            add(lead, waveforms);
        }
        return new TimedSamples(
                moment.bed(),
                "",
                moment.patient(),
                moment.device(),
                moment.start(),
                moment.precision(),
                rateHz,
                waveforms);
    }

    private void add(Lead lead, ChunkBuilder waveforms) {
        List<Samples> parts =
                lead.parts().stream().map(part -> samples(lead.name(), part)).toList();
        SampleScale scale = parts.get(0).scale();
        float[] joined =
                new float[parts.stream().mapToInt(part -> part.values().length).sum()];
        int at = 0;
        for (Samples part : parts) {
            double size = part.scale().microvoltsPerUnit() / scale.microvoltsPerUnit();
            for (float value : part.values()) {
                joined[at++] = (float) (size * value);
            }
        }
        waveforms.add(lead.name(), scale, joined);
    }

    private Samples samples(String lead, JsonNode sampled) {
        if (sampled.path("dimensions").asInt(1) != 1) {
            throw new BadInputException("dimensions must be 1: send each lead as a component of its own");
        }
        String stated = first(sampled, "/origin/code", "/origin/unit");
        Double microvolts = MICROVOLTS_BY_UNIT.get(Identifiers.key(stated.isEmpty() ? hints.unit() : stated));
        if (microvolts == null) {
            throw new BadInputException(
                    "the unit of origin must be V, mV or uV; if it has none, add ?unit=uV or ?unit=mV to the address");
        }
        double factor = sampled.has("factor")
                ? Numbers.required("factor", sampled.path("factor").asText())
                : 1;
        SampleScale scale = new SampleScale(Math.abs(factor) * microvolts);
        double origin =
                Numbers.required("origin.value", sampled.at("/origin/value").asText("0")) / Math.abs(factor);
        String data = SPACES.matcher(sampled.path("data").asText().strip()).replaceAll(" ");
        float[] samples = Numbers.samples(lead, data, ' ', NO_VALUE::contains);
        values += samples.length;
        if (values > SignalMessage.MAX_VALUES) {
            throw new TooLargeException("a message may hold at most " + SignalMessage.MAX_VALUES + " samples");
        }
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (origin + Math.signum(factor) * samples[i]);
        }
        return new Samples(scale, samples);
    }

    private static double rateHz(JsonNode sampled) {
        Double millisPerUnit = MILLIS_BY_UNIT.get(sampled.path("intervalUnit").asText("ms"));
        if (millisPerUnit == null) {
            throw new BadInputException("intervalUnit must be s, ms or us");
        }
        double millis = millisPerUnit * Numbers.required("period", first(sampled, "/period", "/interval"));
        // A period of 2.78 ms means 360 Hz, not 359.7.
        double whole = Math.rint(1000 / millis);
        return Math.abs(1000 / whole - millis) <= ROUNDING_MILLIS ? whole : 1000 / millis;
    }

    private static String first(JsonNode node, String... pointers) {
        return Arrays.stream(pointers)
                .map(pointer -> node.at(pointer).asText(""))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }
}

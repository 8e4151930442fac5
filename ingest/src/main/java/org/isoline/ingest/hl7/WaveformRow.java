package org.isoline.ingest.hl7;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.isoline.ingest.hl7.Hl7Message.Segment;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.Numbers;
import org.isoline.ingest.waveform.ChunkBuilder;
import org.isoline.ingest.waveform.SampleScale;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** One lead's OBX row in an IHE PCD-01 message, and what the attribute rows say of it. */
final class WaveformRow {
    private static final Set<String> RATE = Set.of("68320", "MDC_ATTR_SAMP_RATE");
    private static final Set<String> RESOLUTION =
            Set.of("67945", "2327", "MDC_ATTR_NU_MSMT_RES", "MDC_ATTR_SA_MSMT_RES");
    private static final Set<String> MISSING =
            Set.of("197376", "197378", "262196", "MDC_EVT_INOP", "MDC_EVT_DATA_INVALID", "MDC_EVT_DATA_MISSING");
    private static final Map<String, Double> MICROVOLTS_BY_UNIT = Map.of(
            "266418",
            1e3,
            "MDC_DIM_MILLI_VOLT",
            1e3,
            "MV",
            1e3,
            "266419",
            1.0,
            "MDC_DIM_MICRO_VOLT",
            1.0,
            "UV",
            1.0,
            "\u039cV",
            1.0);

    final String lead;
    final Hl7Time start;
    private final String subId;
    private final @Nullable Hl7Time end;
    private final float[] samples;
    private final Optional<Double> ownUnitMicrovolts;
    private final Set<Float> missingValues = new HashSet<>();
    private Optional<Double> rateHz = Optional.empty();
    private Optional<Double> microvoltsPerUnit = Optional.empty();

    /** What an attribute row says, and of which rows: those whose OBX-4 its own extends. */
    record Attribute(String subId, Consumer<WaveformRow> effect) {
        static Optional<Attribute> in(Segment row) {
            String value = row.value();
            Consumer<WaveformRow> effect;
            if (isOneOf(RATE, row)) {
                effect = wave -> wave.rateHz = Optional.of(Numbers.required("the sample rate", value));
            } else if (isOneOf(RESOLUTION, row)) {
                Optional<Double> unit = unitMicrovolts(row);
                effect = wave -> wave.microvoltsPerUnit = unit.or(() -> wave.ownUnitMicrovolts)
                        .map(microvolts -> microvolts * Numbers.required("the resolution", value));
            } else if (isOneOf(MISSING, row)) {
                effect = wave -> wave.missingValues.add((float) Numbers.parse(value));
            } else {
                return Optional.empty();
            }
            return Optional.of(new Attribute(row.get(4), effect));
        }

        private static boolean isOneOf(Set<String> spellings, Segment row) {
            return spellings.contains(row.get(3, 1)) || spellings.contains(Identifiers.key(row.get(3, 2)));
        }
    }

    WaveformRow(String lead, Segment row, char separator, Hl7Time start, @Nullable Hl7Time end) {
        this.lead = lead;
        this.start = start;
        this.end = end;
        subId = row.get(4);
        samples = Numbers.samples(lead, row.value(), separator, String::isBlank);
        ownUnitMicrovolts = unitMicrovolts(row);
    }

    String subId() {
        return subId;
    }

    int length() {
        return samples.length;
    }

    /** The stated rate, else the profile's, else the samples divided by the time from OBR-7 to OBR-8. */
    double rateHz(DeviceProfile profile) {
        return rateHz.or(profile::rateHz).orElseGet(() -> {
            long millis = end == null
                    ? 0
                    : Duration.between(start.instant(), end.instant()).toMillis();
            double rate = samples.length * 1000.0 / millis;
            // Any other rate would change with the rounding of each message's times.
            if (millis <= 0 || rate != Math.rint(rate)) {
                throw new BadInputException("the lead " + Identifiers.quote(lead)
                        + " has no sample rate; set rate-hz in the device's profile");
            }
            return rate;
        });
    }

    /** A lead that is off may come with no samples at all; it is then missing for {@code length} of them. */
    void addTo(ChunkBuilder waveforms, DeviceProfile profile, int length) {
        double scale = microvoltsPerUnit
                .or(profile::microvoltsPerUnit)
                .orElseThrow(() -> new BadInputException("the lead " + Identifiers.quote(lead)
                        + " has no scale in mV or uV; set microvolts-per-unit in the device's profile"));
        float[] values = samples.length == 0 ? new float[length] : samples;
        missingValues.addAll(profile.missingValues());
        if (samples.length == 0) {
            Arrays.fill(values, Float.NaN);
        }
        for (float missing : missingValues) {
            for (int i = 0; i < values.length; i++) {
                if (values[i] == missing) {
                    values[i] = Float.NaN;
                }
            }
        }
        waveforms.add(lead, new SampleScale(scale), values);
    }

    private static Optional<Double> unitMicrovolts(Segment row) {
        return Optional.ofNullable(MICROVOLTS_BY_UNIT.get(Identifiers.key(row.get(6, 2))))
                .or(() -> Optional.ofNullable(MICROVOLTS_BY_UNIT.get(Identifiers.key(row.get(6, 1)))));
    }
}

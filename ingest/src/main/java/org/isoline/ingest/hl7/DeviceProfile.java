package org.isoline.ingest.hl7;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.hl7.Hl7Message.Segment;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.waveform.LeadCodes;
import org.isoline.platform.config.Section;
import org.jspecify.annotations.Nullable;

/**
 * What one kind of sender leaves out or says in its own way.
 *
 * @param sender how MSH-3 begins
 * @param bed a template in which {1} to {4} are the components of PV1-3
 * @param leads lead names by the vendor's own code or text in OBX-3
 * @param oneAcknowledgement whether it waits for exactly one, whatever its MSH-15 and MSH-16 say
 */
record DeviceProfile(
        String sender,
        Optional<String> bed,
        Optional<Double> rateHz,
        Optional<Double> microvoltsPerUnit,
        Set<Float> missingValues,
        Map<String, String> leads,
        Optional<ZoneId> timeZone,
        Optional<Charset> charset,
        boolean oneAcknowledgement) {
    static final DeviceProfile PLAIN = read(Section.empty());

    private static final int LOCATION_COMPONENTS = 4;

    static DeviceProfile read(Section device) {
        Section names = device.section("leads");
        Optional<Double> rateHz = device.number("rate-hz");
        Optional<Double> scale = device.number("microvolts-per-unit");
        if (rateHz.filter(rate -> rate < SignalLayout.MIN_RATE_HZ || rate > SignalLayout.MAX_RATE_HZ)
                .isPresent()) {
            throw device.problem(
                    "rate-hz", "must be from %d to %d".formatted(SignalLayout.MIN_RATE_HZ, SignalLayout.MAX_RATE_HZ));
        }
        if (scale.filter(microvolts -> microvolts <= 0).isPresent()) {
            throw device.problem("microvolts-per-unit", "must be above 0");
        }
        return new DeviceProfile(
                Identifiers.key(device.text("sender").orElse("")),
                device.text("bed"),
                rateHz,
                scale,
                Set.copyOf(device.values("missing-values", Float::valueOf)),
                names.keys().stream().collect(Collectors.toMap(Identifiers::key, names::requiredText)),
                device.value("time-zone", ZoneId::of),
                device.value("charset", Charset::forName),
                device.flag("one-acknowledgement").orElse(false));
    }

    boolean matches(Segment header) {
        return Identifiers.key(header.get(3)).startsWith(sender);
    }

    /** For times without an offset: the one in MSH-7, else this profile's zone, else the gateway's. */
    ZoneId zoneOf(Segment header) {
        return Hl7Time.zoneOf(header.get(7)).or(() -> timeZone).orElseGet(ZoneId::systemDefault);
    }

    /** The bed in a location field. Without a template it is the unit, room and bed, with dashes between them. */
    String bedIn(@Nullable Segment visit, int field) {
        List<String> parts = IntStream.rangeClosed(1, LOCATION_COMPONENTS)
                .mapToObj(part -> visit == null ? "" : visit.get(field, part))
                .toList();
        if (bed.isPresent()) {
            String name = bed.get();
            for (int part = 0; part < parts.size(); part++) {
                name = name.replace("{" + (part + 1) + "}", parts.get(part));
            }
            boolean filled = !bed.get().contains("{") || !String.join("", parts).isEmpty();
            return filled ? name : "";
        }
        String unit = parts.get(0);
        String place = Stream.of(parts.get(1), parts.get(2))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("-"));
        if (unit.isEmpty() || place.isEmpty()) {
            return unit + place;
        }
        return Identifiers.key(place).startsWith(Identifiers.key(unit) + "-") ? place : unit + "-" + place;
    }

    Optional<String> lead(Segment observation) {
        return Stream.of(observation.get(3, 1), observation.get(3, 2))
                .map(name -> leads.get(Identifiers.key(name)))
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> LeadCodes.lead(observation.get(3, 1), observation.get(3, 2)));
    }
}

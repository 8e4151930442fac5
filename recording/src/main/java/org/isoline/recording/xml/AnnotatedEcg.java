package org.isoline.recording.xml;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Acquisition;
import org.isoline.recording.file.LeadSegment;
import org.isoline.recording.file.LeadSegment.Calibration;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SegmentedFile;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;
import org.isoline.recording.file.VoltageUnit;

/**
 * HL7 version 3 annotated ECG (aECG). A series holds sets of sequences; in each set one sequence is the time and the
 * others are leads. Derived series, such as the representative beat, are not read.
 */
final class AnnotatedEcg {
    private static final String LOINC_AGE = "21612-7|30525-0|29553-5";
    private static final Map<String, Double> SECONDS_BY_UNIT =
            Map.of("", 1.0, "s", 1.0, "ms", 1e-3, "us", 1e-6, "\u00b5s", 1e-6, "min", 60.0);
    private static final Pattern FRACTION = Pattern.compile("\\d{6}(\\.\\d{1,9})");
    /** Some carts write an interval of 2 ms as 2 s. */
    private static final double SHORTEST_MISLABELLED_SECONDS = 0.5;

    private static final double SECONDS_A_DAY = 86_400;

    private final ReadNotes notes;

    /** The stamp that times count from, as seconds since 1970 would lose their precision. */
    private final String origin;

    private int samplesLeft = SegmentedFile.MOST_DECODED_SAMPLES;

    private AnnotatedEcg(String origin, ReadNotes notes) {
        this.origin = origin;
        this.notes = notes;
    }

    static SignalFile read(XmlElement root, ReadNotes notes) {
        List<XmlElement> every = root.all("component", "series");
        List<XmlElement> rhythms = every.stream()
                .filter(series -> !code(series).matches("(?i).*(BEAT|MEDIAN).*"))
                .toList();
        if (rhythms.isEmpty()) {
            throw new BadInputException(
                    every.isEmpty()
                            ? "it is HL7 aECG without waveforms"
                            : "it is HL7 aECG with only a representative beat, and no rhythm series");
        }
        String stamp = Stream.of(
                        stamp(rhythms.get(0)), rhythms.get(0).find("head").attribute("value"), stamp(root))
                .filter(text -> Acquisition.date(text) != null)
                .findFirst()
                .orElse("");
        AnnotatedEcg file = new AnnotatedEcg(stamp, notes);
        List<List<LeadSegment>> groups = new ArrayList<>();
        for (XmlElement series : rhythms) {
            series.all("component", "sequenceSet").forEach(set -> groups.add(file.leads(series, set)));
        }
        return new SegmentedFile(groups, acquisition(root, stamp), notes);
    }

    private static Acquisition acquisition(XmlElement root, String stamp) {
        XmlElement person = root.find("subjectDemographicPerson");
        XmlElement age = root.all("controlVariable", "relatedObservation").stream()
                .filter(observation -> code(observation).matches(LOINC_AGE))
                .findFirst()
                .orElse(person)
                .at("value");
        return Acquisition.of(
                Acquisition.years(age.attribute("value"), age.attribute("unit")),
                Acquisition.date(person.at("birthTime").attribute("value")),
                Acquisition.sex(person.at("administrativeGenderCode").attribute("code")),
                Acquisition.date(stamp),
                Acquisition.timeOfStamp(stamp));
    }

    private static String code(XmlElement act) {
        return act.at("code").attribute("code");
    }

    private static String stamp(XmlElement act) {
        XmlElement time = act.at("effectiveTime");
        return Stream.of(time.at("low"), time.at("center"), time)
                .map(point -> point.attribute("value"))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    private List<LeadSegment> leads(XmlElement series, XmlElement set) {
        List<XmlElement> sequences = Stream.concat(
                        set.all("component", "sequence").stream(), set.all("sequence").stream())
                .toList();
        XmlElement time = sequences.stream()
                .filter(AnnotatedEcg::isTime)
                .findFirst()
                .orElseThrow(() -> new BadInputException("a set of its leads has no time sequence, and so no rate"));
        XmlElement increment = time.at("value", "increment");
        if (!increment.isPresent()) {
            throw new BadInputException("HL7 aECG that lists the time of each sample is not supported");
        }
        double interval = seconds(increment);
        if (interval >= SHORTEST_MISLABELLED_SECONDS
                && increment.attribute("unit").equals("s")) {
            notes.add("its samples are said to be " + Text.number(interval)
                    + " s apart; that is read as milliseconds, the only unit that fits an ECG");
            interval /= 1000;
        }
        // Through float, so that 1 / 0.002 is 500.
        double rateHz = Double.parseDouble(Float.toString((float) (1 / interval)));
        XmlElement head = time.at("value", "head");
        double seriesStart = sinceOrigin(stamp(series)).orElse(0.0);
        double startSeconds = code(time).equalsIgnoreCase("TIME_RELATIVE")
                        && head.attribute("value").length() > 0
                ? sinceOrigin(head.attribute("value")).orElseGet(() -> seriesStart + seconds(head))
                : sinceOrigin(head.attribute("value")).orElse(seriesStart);
        return sequences.stream()
                .filter(sequence -> !isTime(sequence))
                .map(sequence -> lead(sequence, rateHz, startSeconds))
                .toList();
    }

    private static boolean isTime(XmlElement sequence) {
        return code(sequence).matches("(?i)TIME_.*")
                || sequence.at("value", "increment").isPresent();
    }

    private static double seconds(XmlElement quantity) {
        Double size = SECONDS_BY_UNIT.get(quantity.attribute("unit"));
        if (size == null) {
            throw new BadInputException("the unit of time " + Text.quote(quantity.attribute("unit")) + " is not known");
        }
        return size * XmlElement.number(quantity.attribute("value"), "the time's " + quantity.name());
    }

    private Optional<Double> sinceOrigin(String stamp) {
        LocalDate day = Acquisition.date(stamp);
        LocalDate firstDay = Acquisition.date(origin);
        return day == null || firstDay == null
                ? Optional.empty()
                : Optional.of((day.toEpochDay() - firstDay.toEpochDay()) * SECONDS_A_DAY + secondOfDay(stamp));
    }

    private static double secondOfDay(String stamp) {
        Matcher fraction = FRACTION.matcher(stamp);
        return Objects.requireNonNullElse(Acquisition.timeOfStamp(stamp), LocalTime.MIDNIGHT)
                        .toSecondOfDay()
                + (fraction.find() ? Double.parseDouble(fraction.group(1)) : 0);
    }

    private LeadSegment lead(XmlElement sequence, double rateHz, double startSeconds) {
        String label = label(sequence);
        XmlElement value = sequence.at("value");
        if (!value.at("digits").isPresent() && value.attribute("type").matches("(?i).*(ED|BIN|ENCAPS.*)")) {
            throw new BadInputException("HL7 aECG with samples of the type " + Text.quote(value.attribute("type"))
                    + " is not supported; SLIST_PQ is");
        }
        float[] digits = value.at("digits").numbers(Text.quote(label), samplesLeft);
        samplesLeft -= digits.length;
        String unit = value.at("scale").attribute("unit");
        XmlElement zero = value.at("origin");
        double offset = XmlElement.optionalNumber(zero.attribute("value")).orElse(0.0);
        if (VoltageUnit.microvolts(zero.attribute("unit")).isPresent()) {
            unit = unit.isEmpty() ? zero.attribute("unit") : unit;
            offset *= VoltageUnit.microvolts(zero.attribute("unit")).getAsDouble()
                    / VoltageUnit.microvolts(unit).orElse(1);
        }
        double gain =
                XmlElement.optionalNumber(value.at("scale").attribute("value")).orElse(0.0);
        return new LeadSegment(
                label, rateHz, startSeconds, digits.length, i -> digits[i], Calibration.of(gain, offset, unit));
    }

    /** A lead that the cart computed, such as {@code dV1}, stands for the lead itself. */
    private String label(XmlElement sequence) {
        String code = code(sequence).isEmpty() ? sequence.at("code").attribute("displayname") : code(sequence);
        String name = code.replaceFirst("(?i)^MDC_ECG_(LEAD|ELEC_POTL)_", "");
        if (name.matches("d(I{1,3}|V\\d|[aA]V[RLF])")) {
            notes.add("some leads were computed by the cart from others");
            return name.substring(1);
        }
        return name.equalsIgnoreCase("AVRneg") ? "-aVR" : name;
    }
}

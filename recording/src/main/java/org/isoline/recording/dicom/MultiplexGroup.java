package org.isoline.recording.dicom;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.LeadSegment;
import org.isoline.recording.file.LeadSegment.Calibration;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SegmentedFile;
import org.isoline.recording.file.Text;
import org.isoline.recording.file.VoltageUnit;
import org.isoline.recording.leads.ChannelKind;
import org.isoline.recording.leads.StandardLeadCodes;

/** One item of the waveform sequence: channels that were sampled together, and are stored interleaved. */
final class MultiplexGroup {
    private static final int CODE_VALUE = 0x00080100;
    private static final int CODE_MEANING = 0x00080104;
    private static final int TIME_OFFSET_MS = 0x00181068;
    private static final int ORIGINALITY = 0x003a0004;
    private static final int CHANNEL_COUNT = 0x003a0005;
    private static final int SAMPLE_COUNT = 0x003a0010;
    private static final int FREQUENCY = 0x003a001a;
    private static final int GROUP_LABEL = 0x003a0020;
    private static final int CHANNELS = 0x003a0200;
    private static final int CHANNEL_LABEL = 0x003a0203;
    private static final int SOURCE = 0x003a0208;
    private static final int SENSITIVITY = 0x003a0210;
    private static final int SENSITIVITY_UNITS = 0x003a0211;
    private static final int CORRECTION = 0x003a0212;
    private static final int BASELINE = 0x003a0213;
    private static final int BITS_ALLOCATED = 0x54001004;
    private static final int INTERPRETATION = 0x54001006;
    private static final int PADDING = 0x5400100a;
    private static final int DATA = 0x54001010;

    /** The shortest strips are the 2.5 s columns of a printed report, and a median beat lasts up to 2.4 s. */
    private static final double LONGEST_BEAT_SECONDS = 2.45;

    private static final Pattern BEAT_LABEL = Pattern.compile("(?i)MEDIAN|AVERAGE|AVG|REPRESENT|TEMPLATE|BEAT");

    /** In the schemes SCPECG and MDC. */
    private static final Pattern LEAD_CODE = Pattern.compile("(?:5\\.6\\.3-9-|2:)(\\d{1,3})");

    private final DataSet group;

    MultiplexGroup(DataSet group) {
        this.group = group;
    }

    /** The groups that hold the ECG as it was recorded: not its median beat, nor pressures. */
    static List<MultiplexGroup> rhythms(List<MultiplexGroup> all, ReadNotes notes) {
        List<MultiplexGroup> kept = all.stream()
                .filter(one -> !BEAT_LABEL.matcher(one.group.text(GROUP_LABEL)).find())
                .toList();
        List<MultiplexGroup> whole =
                kept.stream().filter(one -> one.group.has(DATA)).toList();
        if (!whole.isEmpty() && whole.size() < kept.size()) {
            notes.add("a group of waveforms is left out: it is cut short before its samples");
            kept = whole;
        }
        List<MultiplexGroup> ecg =
                kept.stream().filter(MultiplexGroup::holdsEcg).toList();
        if (!ecg.isEmpty() && ecg.size() < kept.size()) {
            notes.add("groups of waveforms that hold no ECG lead are left out");
            kept = ecg;
        }
        boolean anyStrip = kept.stream().anyMatch(one -> one.seconds() > LONGEST_BEAT_SECONDS);
        return kept.stream()
                .filter(one -> one.seconds() > LONGEST_BEAT_SECONDS
                        || !(one.group.text(ORIGINALITY).equals("DERIVED") || (anyStrip && one.startSeconds() == 0)))
                // Where a filtered copy lies over the original, the first is used.
                .sorted(Comparator.comparing(one -> one.group.text(ORIGINALITY).equals("DERIVED")))
                .toList();
    }

    private boolean holdsEcg() {
        return group.items(CHANNELS).stream().anyMatch(channel -> ChannelKind.of(label(channel)) == ChannelKind.ECG);
    }

    private double rateHz() {
        return group.decimal(FREQUENCY, "the sampling frequency")
                .orElseThrow(() ->
                        new BadInputException("it is DICOM, but is damaged or cut short: it lacks the sample rate"));
    }

    private double seconds() {
        return group.unsigned(SAMPLE_COUNT, "the number of samples") / rateHz();
    }

    private double startSeconds() {
        return group.decimal(TIME_OFFSET_MS, "a group's time offset").orElse(0) / 1000;
    }

    List<LeadSegment> leads(ReadNotes notes) {
        List<DataSet> channels = group.items(CHANNELS);
        long count = group.unsigned(CHANNEL_COUNT, "the number of channels");
        if (count != channels.size() || count == 0 || count > SegmentedFile.MOST_SEGMENTS) {
            throw new BadInputException("it announces " + count + " DICOM channels, but defines " + channels.size());
        }
        long bits = group.unsigned(BITS_ALLOCATED, "the size of a sample");
        IntToDoubleFunction words = words(group.bytes(DATA), bits);
        double missing = paddingValue(bits);
        long announced = group.unsigned(SAMPLE_COUNT, "the number of samples");
        int length = (int) Math.min(announced, group.bytes(DATA).limit() / (bits / Byte.SIZE) / count);
        if (length < announced) {
            notes.add("the file is cut short: it holds " + length + " of the " + announced
                    + " samples that it announces; those are used");
        }
        List<LeadSegment> leads = new ArrayList<>();
        for (DataSet channel : channels) {
            int index = leads.size();
            IntToDoubleFunction counts = i -> {
                double word = words.applyAsDouble(i * channels.size() + index);
                return word == missing ? Double.NaN : word;
            };
            leads.add(new LeadSegment(label(channel), rateHz(), startSeconds(), length, counts, scale(channel)));
        }
        return leads;
    }

    /** NaN if there is none. Some writers put 0 here, which every signed lead passes through. */
    private double paddingValue(long bits) {
        ByteBuffer padding = group.bytes(PADDING);
        double value =
                padding.limit() >= bits / Byte.SIZE ? words(padding, bits).applyAsDouble(0) : Double.NaN;
        return value == 0 && !group.text(INTERPRETATION).startsWith("U") ? Double.NaN : value;
    }

    private IntToDoubleFunction words(ByteBuffer data, long bits) {
        String form = group.text(INTERPRETATION);
        if (data.order().equals(ByteOrder.BIG_ENDIAN) && bits != Short.SIZE) {
            throw new BadInputException("big-endian DICOM with samples of " + bits + " bits is not supported");
        }
        return switch (form + bits) {
            case "SB8" -> data::get;
            case "UB8" -> i -> data.get(i) & 0xff;
            case "SS16", "16" -> i -> data.getShort(2 * i);
            case "US16" -> i -> data.getChar(2 * i);
            case "SL32" -> i -> data.getInt(4 * i);
            case "UL32" -> i -> Integer.toUnsignedLong(data.getInt(4 * i));
            case "SV64" -> i -> (double) data.getLong(8 * i);
            default ->
                throw new BadInputException("DICOM samples of " + bits + " bits in the form " + Text.quote(form)
                        + (form.matches("[MA]B") ? " (mu-law or A-law audio)" : "") + " are not supported");
        };
    }

    /** A standard name goes before the code, as some writers number their leads in the order of the channels. */
    private static String label(DataSet channel) {
        DataSet source = channel.firstItem(SOURCE);
        String meaning = source.text(CODE_MEANING);
        Matcher code = LEAD_CODE.matcher(source.text(CODE_VALUE));
        Optional<String> coded =
                code.matches() ? StandardLeadCodes.lead(Integer.parseInt(code.group(1))) : Optional.empty();
        return coded.filter(lead -> lead.startsWith("-"))
                .or(() -> LeadNames.recognise(meaning.replaceFirst("(?i)\\(Einthoven\\)|, augmented.*", "")))
                .or(() -> coded)
                .or(() -> Stream.of(channel.text(CHANNEL_LABEL), meaning)
                        .filter(name -> !name.isEmpty())
                        .findFirst())
                .orElse("");
    }

    private static Calibration scale(DataSet channel) {
        DataSet units = channel.firstItem(SENSITIVITY_UNITS);
        String unit = VoltageUnit.microvolts(units.text(CODE_VALUE)).isEmpty()
                        && !units.text(CODE_MEANING).isEmpty()
                ? units.text(CODE_MEANING)
                : units.text(CODE_VALUE);
        try {
            double correction = channel.decimal(CORRECTION, "a correction").orElse(1);
            return Calibration.of(
                    channel.decimal(SENSITIVITY, "a sensitivity").orElse(0) * correction,
                    channel.decimal(BASELINE, "a baseline").orElse(0),
                    unit);
        } catch (BadInputException uncalibrated) {
            return Calibration.NONE;
        }
    }
}

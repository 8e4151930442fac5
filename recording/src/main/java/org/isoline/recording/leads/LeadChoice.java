package org.isoline.recording.leads;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SignalChannel;
import org.isoline.recording.file.Text;
import org.isoline.recording.file.VoltageUnit;

/** Decides which channels are ECG leads, what each is called, and what its values mean. */
public final class LeadChoice {
    private static final int MOST_LISTED = 16;
    private static final int LONGEST_NAME = 40;

    private final List<SignalChannel> channels;
    private final ReadOptions options;
    private final ReadNotes notes;

    /** A chosen channel; {@code microvolts} is the size of one of its own unit. */
    public record Lead(int index, SignalChannel channel, String name, double microvolts) {}

    private record Named(int index, String name) {}

    private LeadChoice(List<SignalChannel> channels, ReadOptions options, ReadNotes notes) {
        this.channels = channels;
        this.options = options;
        this.notes = notes;
    }

    public static List<Lead> of(List<SignalChannel> channels, ReadOptions options, ReadNotes notes) {
        LeadChoice choice = new LeadChoice(channels, options, notes);
        List<Named> chosen = options.leads().isEmpty() ? choice.recognised() : choice.requested();
        Set<String> taken = new HashSet<>();
        List<Lead> leads = new ArrayList<>();
        for (Named one : chosen) {
            String standard = LeadNames.standardise(Text.printable(one.name()));
            String stem = standard.substring(0, Math.min(standard.length(), LONGEST_NAME));
            String name = stem;
            for (int copy = 2; !taken.add(name); copy++) {
                name = stem + " #" + copy;
            }
            leads.add(new Lead(one.index(), channels.get(one.index()), name, choice.microvolts(one)));
        }
        return leads;
    }

    private List<Named> recognised() {
        List<ChannelKind> kinds = kinds();
        boolean crowded = kinds.contains(ChannelKind.OTHER_POTENTIAL)
                || channels.stream().anyMatch(channel -> channel.unit().isEmpty());
        boolean takeUnknown = !(crowded && kinds.contains(ChannelKind.ECG));
        List<Integer> leads = all().filter(
                        i -> kinds.get(i) == ChannelKind.ECG || (takeUnknown && kinds.get(i) == ChannelKind.UNKNOWN))
                .boxed()
                .toList();
        if (leads.isEmpty()) {
            throw new BadInputException(
                    "no channel is an ECG lead: found " + list(all()) + "; if one is, name it with --leads");
        }
        if (leads.size() < channels.size()) {
            notes.add("left out as not ECG: " + list(all().filter(i -> !leads.contains(i))));
        }
        List<Integer> kept = atMostTheLimit(sound(leads), kinds);
        if (kept.stream().anyMatch(i -> kinds.get(i) == ChannelKind.UNKNOWN)) {
            notes.add("not known as ECG leads, and analysed under these names: "
                    + list(kept.stream().mapToInt(i -> i).filter(i -> kinds.get(i) == ChannelKind.UNKNOWN))
                    + "; --leads chooses or names them");
        }
        return kept.stream().map(i -> new Named(i, label(i))).toList();
    }

    /** One lead that cannot be read does not cost the others. If none can, reading the first says why. */
    private List<Integer> sound(List<Integer> leads) {
        List<Integer> sound = leads.stream().filter(i -> flaw(i).isEmpty()).toList();
        if (sound.isEmpty()) {
            return leads;
        }
        leads.stream().filter(i -> !sound.contains(i)).forEach(i -> notes.add("left out, as " + flaw(i)));
        return sound;
    }

    private String flaw(int index) {
        SignalChannel channel = channels.get(index);
        if (!isVoltage(index) && options.unit() == null) {
            return Text.quote(label(index)) + " is not calibrated in volts; --unit gives the size of its counts";
        }
        return channel.rateHz() < SignalLayout.MIN_RATE_HZ
                ? Text.quote(label(index)) + " has only " + Text.number(channel.rateHz()) + " samples a second"
                : channel.flaw();
    }

    private List<ChannelKind> kinds() {
        List<ChannelKind> kinds = new ArrayList<>();
        for (SignalChannel channel : channels) {
            ChannelKind kind = ChannelKind.of(channel.label());
            boolean otherUnit = !channel.unit().isEmpty()
                    && VoltageUnit.microvolts(channel.unit()).isEmpty();
            boolean counted = channel.unit().matches("(?i)adu|adc|counts?|lsb|raw|a\\.?u\\.?");
            boolean tooSlow = channel.rateHz() < SignalLayout.MIN_RATE_HZ;
            kinds.add(
                    kind == ChannelKind.UNKNOWN && ((otherUnit && !counted) || tooSlow) && channels.size() > 1
                            ? ChannelKind.NOT_ECG
                            : kind);
        }
        if (kinds.contains(ChannelKind.OTHER_POTENTIAL) && all().noneMatch(i -> label(i).matches("(?i)C[12]"))) {
            // Beside other scalp electrodes, and without the chest leads before them, C3 and C4 are on the scalp too.
            all().filter(i -> label(i).matches("(?i)C[34]\\.*"))
                    .forEach(i -> kinds.set(i, ChannelKind.OTHER_POTENTIAL));
        }
        if (all().filter(i -> kinds.get(i) == ChannelKind.OTHER_POTENTIAL).count() > SignalLayout.MAX_LEADS) {
            all().filter(i -> label(i).matches("(?i)C\\d\\.*")).forEach(i -> kinds.set(i, ChannelKind.OTHER_POTENTIAL));
        }
        if (all().anyMatch(i -> kinds.get(i) == ChannelKind.ECG && isVoltage(i))) {
            // Such as an accelerometer's X, Y and Z.
            all().filter(i -> !channels.get(i).unit().isEmpty() && !isVoltage(i))
                    .forEach(i -> kinds.set(i, ChannelKind.NOT_ECG));
        }
        return kinds;
    }

    private boolean isVoltage(int channel) {
        return VoltageUnit.microvolts(channels.get(channel).unit()).isPresent();
    }

    private List<Integer> atMostTheLimit(List<Integer> leads, List<ChannelKind> kinds) {
        List<Integer> kept = leads.stream()
                .sorted(Comparator.<Integer, Boolean>comparing(
                                i -> LeadNames.recognise(label(i)).isEmpty())
                        .thenComparing(kinds::get))
                .limit(SignalLayout.MAX_LEADS)
                .sorted()
                .toList();
        if (kept.size() < leads.size()) {
            notes.add("left out, as at most " + SignalLayout.MAX_LEADS + " leads are analysed: "
                    + list(leads.stream().mapToInt(i -> i).filter(i -> !kept.contains(i))));
        }
        return kept;
    }

    private List<Named> requested() {
        List<String> asked = options.leads();
        boolean unnamed = channels.stream().allMatch(channel -> channel.label().isEmpty());
        if (unnamed && asked.stream().noneMatch(lead -> lead.contains("="))) {
            if (asked.size() != channels.size()) {
                throw new BadInputException("--leads gives " + asked.size() + " names for " + channels.size()
                        + " channels; name them all, or choose by number, as in --leads 2=II");
            }
            return all().mapToObj(i -> new Named(i, asked.get(i))).toList();
        }
        return asked.stream()
                .map(lead -> lead.split("=", 2))
                .map(parts -> new Named(find(parts[0].strip()), parts[parts.length - 1]))
                .toList();
    }

    private int find(String name) {
        return all().filter(i -> label(i).equalsIgnoreCase(name))
                .findFirst()
                .orElseGet(() -> all().filter(i -> name.equals(String.valueOf(i + 1))
                                || LeadNames.standardise(label(i)).equals(LeadNames.standardise(name)))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException("--leads asks for " + Text.quote(name)
                                + ", but the channels are " + list(all()) + "; CHANNEL=LEAD renames one")));
    }

    private double microvolts(Named lead) {
        String unit = channels.get(lead.index()).unit();
        OptionalDouble stated = VoltageUnit.microvolts(unit);
        OptionalDouble given = options.unit() == null ? OptionalDouble.empty() : VoltageUnit.microvolts(options.unit());
        if (stated.isPresent() && given.isPresent() && !stated.equals(given)) {
            notes.add("the file gives its unit as " + Text.quote(unit) + ", so --unit is not used");
        }
        return stated.orElseGet(() -> given.orElseThrow(() -> new BadInputException((unit.isEmpty()
                        ? "the file gives no unit for " + Text.quote(lead.name())
                        : "the unit " + Text.quote(unit) + " of " + Text.quote(lead.name()) + " is not a voltage")
                + "; give --unit mV, --unit uV, or the size of a count, as in --unit 4.88uV")));
    }

    private String label(int channel) {
        String label = channels.get(channel).label().strip();
        return label.isEmpty() ? "channel " + (channel + 1) : label;
    }

    private IntStream all() {
        return IntStream.range(0, channels.size());
    }

    private String list(IntStream indexes) {
        List<String> labels = indexes.mapToObj(i -> Text.quote(label(i))).toList();
        return labels.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (labels.size() > MOST_LISTED ? " and " + (labels.size() - MOST_LISTED) + " more" : "");
    }
}

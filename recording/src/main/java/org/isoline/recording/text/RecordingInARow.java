package org.isoline.recording.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Acquisition;
import org.isoline.recording.file.LeadSegment;
import org.isoline.recording.file.LeadSegment.Calibration;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SegmentedFile;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;

/** A table with a whole recording in each row, and its samples as a list in one cell, as Withings exports it. */
public final class RecordingInARow {
    static final String ADVICE = "save one recording to a file, with a column for each lead and a sample on each line";

    private static final int SNIFFED_CHARACTERS = 16_384;
    private static final int MOST_CHARACTERS = 4 << 20;
    private static final int FEWEST_SAMPLES = 50;
    private static final String LAYOUT = "it holds one recording in each row";
    private static final Pattern LIST = Pattern.compile("[\"\\[][-+\\d.eE,; ]{100,}+|[;\\t][-+\\d.eE,]{100,}+");
    private static final Pattern BETWEEN = Pattern.compile("[\\[\\],; ]+");
    private static final Pattern RATE = Pattern.compile("fs|.*(freq|rate).*");
    private static final List<String> WITHINGS = List.of("frequency", "wearposition", "signal");

    private RecordingInARow() {}

    /** Empty if the file is laid out otherwise. */
    public static Optional<SignalFile> open(Path file, ReadOptions options, ReadNotes notes) throws IOException {
        if (!holdsAList(start(file, SNIFFED_CHARACTERS))) {
            return Optional.empty();
        }
        String text = start(file, MOST_CHARACTERS);
        List<String> lines = text.lines().filter(line -> !Text.isBlankRow(line)).toList();
        int[] recordings = IntStream.range(0, lines.size())
                .filter(i -> holdsAList(lines.get(i)))
                .toArray();
        if (recordings.length != 1 || recordings[0] == 0 || text.length() == MOST_CHARACTERS) {
            throw new BadInputException(LAYOUT + ", and only a header with one such row is read; " + ADVICE);
        }
        List<String> rows = lines.subList(recordings[0] - 1, recordings[0] + 1);
        Separator separator = Separator.of(rows.subList(0, 1));
        List<Heading> headings =
                separator.split(rows.get(0)).stream().map(Heading::parse).toList();
        List<String> cells = separator.split(rows.get(1));
        if (cells.size() != headings.size()) {
            throw new BadInputException(LAYOUT + ", but not in the columns that its header names; " + ADVICE);
        }
        return Optional.of(
                new SegmentedFile(List.of(leads(headings, cells, options, notes)), Acquisition.UNKNOWN, notes));
    }

    private static boolean holdsAList(String text) {
        Matcher list = LIST.matcher(text);
        return list.find() && BETWEEN.split(list.group(), FEWEST_SAMPLES).length == FEWEST_SAMPLES;
    }

    private static String start(Path file, int most) throws IOException {
        CharBuffer text = CharBuffer.allocate(most);
        try (Reader in = Text.open(file)) {
            int count = 0;
            while (text.hasRemaining() && count >= 0) {
                count = in.read(text);
            }
        }
        return text.flip().toString();
    }

    private static List<LeadSegment> leads(
            List<Heading> headings, List<String> cells, ReadOptions options, ReadNotes notes) {
        List<String> names = headings.stream()
                .map(heading -> heading.name().toLowerCase(Locale.ROOT))
                .toList();
        double rateHz = IntStream.range(0, names.size())
                .filter(i ->
                        RATE.matcher(names.get(i)).matches() && !names.get(i).matches(".*(heart|pulse).*"))
                .mapToObj(i -> DecimalMark.POINT.parse(cells.get(i)))
                .filter(Double::isFinite)
                .findFirst()
                .or(() -> Optional.ofNullable(options.rateHz()))
                .orElseThrow(() -> new BadInputException(LAYOUT + ", and no sample rate; give it with --rate"));
        boolean withings = names.containsAll(WITHINGS) && options.unit() == null;
        if (withings) {
            notes.add("it is laid out as Withings exports it, so its unit is taken to be microvolts");
        }
        List<LeadSegment> leads = new ArrayList<>();
        for (int column = 0; column < cells.size(); column++) {
            double[] values = BETWEEN.splitAsStream(cells.get(column))
                    .filter(cell -> !cell.isEmpty())
                    .mapToDouble(DecimalMark.POINT::parse)
                    .toArray();
            if (values.length >= FEWEST_SAMPLES) {
                BETWEEN.splitAsStream(cells.get(column))
                        .filter(cell -> !DecimalMark.isMissing(cell) && !DecimalMark.isNumber(cell))
                        .findFirst()
                        .ifPresent(cell -> {
                            throw new BadInputException("the sample " + Text.quote(cell) + " is not a number");
                        });
                Heading heading = headings.get(column);
                String unit = heading.unit().isEmpty() && withings ? "uV" : heading.unit();
                if (unit.isEmpty() && options.unit() == null) {
                    throw new BadInputException(LAYOUT + ", and no unit; give it with --unit, as in --unit uV");
                }
                // Counted in thousandths, as the numbers may have decimals.
                leads.add(new LeadSegment(
                        names.get(column).equals("signal") ? "ECG" : heading.name(),
                        rateHz,
                        0,
                        values.length,
                        i -> values[i] * 1000,
                        new Calibration(1e-3, 0, unit)));
            }
        }
        return leads;
    }
}

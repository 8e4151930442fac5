package org.isoline.recording.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Text;
import org.isoline.recording.file.VoltageUnit;
import org.isoline.recording.leads.ChannelKind;

/** The lines above the samples of a text recording: titles, facts such as the rate, and the names and units. */
final class Preamble {
    private static final Pattern FACT = Pattern.compile("[#%/;\\s\"']*+([^,;\\t|:=]{1,60})[,;\\t|:=](.{0,200})");
    private static final Pattern RATE_KEY = Pattern.compile(
            "(?i)(f_?s|s?rate|sfreq|sampl(e|es|ing)[ _]?(rate|freq\\w*|per second)|(abtast|mess)(rate|frequenz)"
                    + "|.*(chantillonnage|muestreo|campionamento|amostragem))[ _]?[(\\[]?(in )?(hz)?[)\\]]?");
    private static final Pattern RATE = Pattern.compile("(?i)([\\d.,]{1,20}) ?(k?hz|hertz|sps|samples?/s\\w*)?");
    private static final Pattern RATE_IN_A_SENTENCE = Pattern.compile(
            "(?i)(?:sampl(?:e|ing) ?(?:rate|frequency)|sampled at|\\bfs)[ :=]{1,4}(?:of )?([\\d.,]{1,20}) ?(k?hz|hertz)");
    private static final Pattern UNIT_KEY =
            Pattern.compile("(?iuU)units?|einheit|unit[\u00e9\u00e0]|unidade?|eenheid|enhet");
    private static final Pattern LEAD_KEY =
            Pattern.compile("(?iuU)lead|ableitung|d[e\u00e9]riva\\S*|afleiding|channel");

    private final List<String> others = new ArrayList<>();
    private final boolean ofAWatch;
    private double rateHz = Double.NaN;
    private String unit = "";
    private String lead = "";

    Preamble(List<String> lines) {
        Optional<WatchHeader> watch = WatchHeader.of(lines);
        ofAWatch = watch.isPresent();
        if (watch.isPresent()) {
            rateHz = watch.get().rateHz();
            lead = watch.get().lead();
            unit = watch.get().unit();
            return;
        }
        for (String line : lines) {
            if (!takeFact(line)) {
                others.add(line.replaceFirst("^\\s*(#+|%+|//)\\s*(?=[\\p{L}\"'(\\[])", ""));
            }
        }
    }

    private boolean takeFact(String line) {
        Matcher fact = FACT.matcher(line.replace('\u00a0', ' '));
        String key = fact.matches() ? trimmed(fact.group(1)) : "";
        String value = fact.matches() ? trimmed(fact.group(2)) : "";
        Matcher rate = RATE.matcher(Text.asciiNumerals(value));
        // No filter's setting is spelt out as "hertz", so the key may be in any language.
        if (rate.matches() && (RATE_KEY.matcher(key).matches() || "hertz".equalsIgnoreCase(rate.group(2)))) {
            rateHz = hertz(rate);
        } else if (UNIT_KEY.matcher(key).matches() && !value.isEmpty() && !value.matches(".*[,;\\t|].*")) {
            unit = Heading.unitIn(value);
        } else if (LEAD_KEY.matcher(key).matches()
                && ChannelKind.of(value) == ChannelKind.ECG
                && !value.matches(".*[,;\\t|].*")) {
            lead = value;
        } else {
            Matcher sentence = RATE_IN_A_SENTENCE.matcher(line);
            if (!sentence.find()) {
                return false;
            }
            rateHz = hertz(sentence);
        }
        return true;
    }

    private static String trimmed(String text) {
        return text.replaceAll("^[\\s\"',;|:=]+|[\\s\"',;|]+$", "");
    }

    private static double hertz(Matcher rate) {
        double scale = "khz".equalsIgnoreCase(rate.group(2)) ? 1000 : 1;
        // "1,000 Hz" cannot be one sample a second, and "513,625 hertz" cannot be half a million.
        double decimal = DecimalMark.POINT.parse(rate.group(1).replace(',', '.')) * scale;
        return decimal < SignalLayout.MIN_RATE_HZ ? DecimalMark.NONE.parse(rate.group(1)) * scale : decimal;
    }

    boolean isOfAWatch() {
        return ofAWatch;
    }

    /** NaN if none is given. */
    double rateHz() {
        return rateHz;
    }

    /** The unit of the columns that have none of their own; empty if none is given. */
    String unit() {
        return unit;
    }

    /** The name of the only lead; empty if none is given. */
    String lead() {
        return lead;
    }

    /**
     * One heading for each column, or none if the file has no row of names or units.
     *
     * @param columns how many the samples fill; there may be more names, for columns that start out empty
     */
    List<Heading> headings(Separator separator, int columns) {
        List<String> last = cells(1, separator, columns);
        List<String> above = cells(2, separator, columns);
        if (fits(above, columns) && last.size() <= above.size() && isUnitRow(last)) {
            return IntStream.range(0, above.size())
                    .mapToObj(i -> withUnit(Heading.parse(above.get(i)), i < last.size() ? last.get(i) : ""))
                    .toList();
        }
        if (fits(last, columns)) {
            return last.stream().map(Heading::parse).toList();
        }
        if (fits(above, columns) && namesALead(above)) {
            return above.stream().map(Heading::parse).toList();
        }
        if (last.size() > 1 && namesALead(last)) {
            throw new BadInputException("the header names " + last.size() + " columns, but the rows have " + columns
                    + (separator == Separator.COMMA
                            ? "; decimal commas need semicolons or tabs between the columns"
                            : ""));
        }
        return List.of();
    }

    private static boolean fits(List<String> cells, int columns) {
        return cells.size() == columns || (cells.size() > columns && columns > 1);
    }

    private static boolean namesALead(List<String> cells) {
        return cells.stream()
                .anyMatch(cell -> ChannelKind.of(Heading.parse(cell).name()) == ChannelKind.ECG);
    }

    private static Heading withUnit(Heading heading, String cell) {
        return cell.matches("-*") ? heading : new Heading(heading.name(), Heading.unitIn(cell));
    }

    private static boolean isUnitRow(List<String> cells) {
        List<String> units = cells.stream().map(Heading::unitIn).toList();
        return units.stream()
                        .anyMatch(unit -> VoltageUnit.microvolts(unit).isPresent()
                                || Heading.secondsIn(unit).isPresent())
                && units.stream()
                        .noneMatch(unit -> LeadNames.recognise(unit).isPresent() || unit.matches("(?i)t|time"));
    }

    private List<String> cells(int fromEnd, Separator separator, int columns) {
        if (others.size() < fromEnd) {
            return List.of();
        }
        String line = others.get(others.size() - fromEnd);
        List<String> cells =
                new ArrayList<>(separator == Separator.SPACES ? words(line, columns) : separator.split(line));
        while (cells.size() > columns && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Between spaced columns, a space may also be part of a name. */
    private static List<String> words(String line, int columns) {
        for (String between :
                List.of("\\s*[,;\\t]\\s*", "\\s{2,}", "(?i)(?<!\\b(?:lead|elapsed|sample))\\s+(?![\\s(\\[#])")) {
            String[] words = line.strip().split(between, -1);
            if (words.length == columns) {
                return Arrays.stream(words)
                        .map(word -> Text.bare(word, 0, word.length()))
                        .toList();
            }
        }
        return Separator.SPACES.split(line);
    }
}

package org.isoline.ops.drill;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** How the records of an injured run differ from those of an undisturbed one. */
record RecordDifferences(int expected, List<String> lost, List<String> extra) {
    /** A record that comes twice is extra once. */
    static RecordDifferences of(List<String> undisturbed, List<String> injured) {
        Map<String, Integer> surplus = new LinkedHashMap<>();
        undisturbed.forEach(record -> surplus.merge(record, -1, Integer::sum));
        injured.forEach(record -> surplus.merge(record, 1, Integer::sum));
        List<String> lost = new ArrayList<>();
        List<String> extra = new ArrayList<>();
        surplus.forEach(
                (record, count) -> (count < 0 ? lost : extra).addAll(Collections.nCopies(Math.abs(count), record)));
        return new RecordDifferences(undisturbed.size(), lost, extra);
    }

    /** Two runs that both gave nothing prove nothing. */
    boolean agrees() {
        return expected > 0 && lost.isEmpty() && extra.isEmpty();
    }

    String describe(String what) {
        return String.format(
                        Locale.ROOT, "%,d %s: %d lost, %d doubled or new", expected, what, lost.size(), extra.size())
                + lost.stream().limit(3).map(record -> "\n    lost: " + record).collect(Collectors.joining())
                + extra.stream()
                        .limit(3)
                        .map(record -> "\n    extra: " + record)
                        .collect(Collectors.joining());
    }
}

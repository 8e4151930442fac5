package org.isoline.lab.training;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.lab.report.Table;

/** Counts of what was answered against what was true, for any number of classes. */
final class Confusion {
    private final List<String> classes;
    private final int[][] counts;

    Confusion(List<String> classes) {
        this.classes = classes;
        counts = new int[classes.size()][classes.size()];
    }

    void add(int truth, int answer) {
        counts[truth][answer]++;
    }

    double accuracy() {
        return IntStream.range(0, counts.length).map(i -> counts[i][i]).sum()
                / (double) Arrays.stream(counts).flatMapToInt(Arrays::stream).sum();
    }

    Table table() {
        Table table =
                new Table(Stream.concat(Stream.of("Truth"), classes.stream().map(name -> "Called " + name))
                        .toList());
        for (int truth = 0; truth < counts.length; truth++) {
            table.row(Stream.concat(
                            Stream.of(classes.get(truth)),
                            Arrays.stream(counts[truth]).mapToObj(Integer::toString))
                    .toList());
        }
        return table;
    }
}

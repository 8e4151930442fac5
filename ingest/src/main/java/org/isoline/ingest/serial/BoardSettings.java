package org.isoline.ingest.serial;

import java.util.List;
import java.util.stream.IntStream;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.waveform.ChunkBuilder;
import org.isoline.ingest.waveform.SampleScale;
import org.isoline.platform.input.BadInputException;

/**
 * How to read the lines of an acquisition board, such as one with an ADS129x or an AD8232.
 *
 * @param columns a lead's name for each number on a line; {@code -} for a number to pass over
 * @param lowRail a value at or below it means that the amplifier is saturated; likewise {@code highRail}
 */
public record BoardSettings(
        String bed, double rateHz, double microvoltsPerUnit, List<String> columns, double lowRail, double highRail) {
    private static final String SKIPPED = "-";

    public BoardSettings {
        bed = Identifiers.required("the bed", bed);
        columns = columns.stream().map(LeadNames::standardise).toList();
        if (!(lowRail < highRail)) {
            throw new BadInputException("the lower rail must be below the upper one");
        }
        layoutOf(rateHz, microvoltsPerUnit, columns);
    }

    SignalLayout layout() {
        return layoutOf(rateHz, microvoltsPerUnit, columns);
    }

    int[] leadColumns() {
        return IntStream.range(0, columns.size())
                .filter(column -> !columns.get(column).equals(SKIPPED))
                .toArray();
    }

    private static SignalLayout layoutOf(double rateHz, double microvoltsPerUnit, List<String> columns) {
        ChunkBuilder empty = new ChunkBuilder();
        columns.stream()
                .filter(name -> !name.equals(SKIPPED))
                .forEach(name -> empty.add(name, new SampleScale(microvoltsPerUnit), new float[0]));
        return empty.layout(rateHz);
    }
}

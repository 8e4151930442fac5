package org.isoline.ingest.waveform;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.Memo;
import org.isoline.platform.input.BadInputException;

/** Gathers the leads of one chunk as a sender gives them, and checks that they make one. */
public final class ChunkBuilder {
    private static final Memo<Lead> LEADS = new Memo<>(Lead::named);

    /** The twelve standard leads first, then the others by name. */
    public static final Comparator<String> USUAL_ORDER =
            (one, other) -> LEADS.of(one).compareTo(LEADS.of(other));

    private static final double MAX_MICROVOLTS = 1e6;

    private final List<String> leads = new ArrayList<>();
    private final List<Double> scales = new ArrayList<>();
    private final List<short[]> counts = new ArrayList<>();

    private record Lead(int rank, String name) implements Comparable<Lead> {
        static Lead named(String spelling) {
            String name = LeadNames.standardise(spelling);
            return new Lead(
                    StandardLead.labelled(name)
                            .map(List.of(StandardLead.values())::indexOf)
                            .orElse(Integer.MAX_VALUE),
                    name);
        }

        @Override
        public int compareTo(Lead other) {
            return rank == other.rank ? name.compareTo(other.name) : Integer.compare(rank, other.rank);
        }
    }

    /** NaN is a missing sample. */
    public void add(String name, SampleScale scale, float[] values) {
        if (leads.size() == SignalLayout.MAX_LEADS) {
            throw new BadInputException("there may be at most " + SignalLayout.MAX_LEADS + " leads");
        }
        String lead = LEADS.of(Identifiers.required("a lead's name", name)).name();
        if (!counts.isEmpty() && values.length != counts.get(0).length) {
            throw new BadInputException("the leads are of unequal length: %s has %d samples and %s has %d"
                    .formatted(leads.get(0), counts.get(0).length, lead, values.length));
        }
        short[] packed = new short[values.length];
        boolean allCounts = scale.copyCounts(values, packed);
        int beyondRange = 0;
        for (int i = 0; i < values.length && !allCounts; i++) {
            packed[i] = scale.count(values[i]);
            beyondRange += Math.abs(values[i]) * scale.microvoltsPerUnit() > MAX_MICROVOLTS ? 1 : 0;
        }
        if (beyondRange > values.length / 2) {
            throw new BadInputException(
                    "%s is beyond 1 V for most of the chunk: its scale of %s microvolts per unit cannot be right"
                            .formatted(lead, scale.microvoltsPerUnit()));
        }
        leads.add(lead);
        scales.add(scale.microvoltsPerCount());
        counts.add(packed);
    }

    public SignalLayout layout(double sampleRateHz) {
        try {
            return new SignalLayout(sampleRateHz, leads, scales);
        } catch (IllegalArgumentException unfit) {
            throw new BadInputException(String.valueOf(unfit.getMessage()), unfit);
        }
    }

    public SampleBlock block(long firstSample) {
        return new SampleBlock(firstSample, counts.toArray(short[][]::new));
    }
}

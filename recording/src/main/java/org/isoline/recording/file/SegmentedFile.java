package org.isoline.recording.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The rhythm strips of a cart's file on one time axis. Carts store their leads together, or in groups that follow one
 * another; a lead is missing wherever none of its segments lies.
 */
public final class SegmentedFile implements SignalFile {
    /** What a reader may hold in memory, in all its leads. */
    public static final int MOST_DECODED_SAMPLES = 16_000_000;

    public static final int MOST_SEGMENTS = 4096;

    private final double rateHz;
    private final double originSeconds;
    private final long samples;
    private final long signalEnd;
    private final Acquisition acquisition;

    /** By channel, the longest first, which wins where two overlap. */
    private final List<List<LeadSegment>> leads;

    /** @param groups segments that were recorded together; within a group, two of one label are different leads */
    public SegmentedFile(List<List<LeadSegment>> groups, Acquisition acquisition, ReadNotes notes) {
        this.acquisition = acquisition;
        List<LeadSegment> all = groups.stream().flatMap(List::stream).toList();
        if (all.size() > MOST_SEGMENTS) {
            throw new BadInputException("a file may hold at most " + MOST_SEGMENTS + " stretches of leads");
        }
        if (all.stream().anyMatch(one -> !(one.rateHz() > 0 && Double.isFinite(one.rateHz())))) {
            throw new BadInputException("it gives no sample rate above 0");
        }
        rateHz = usualRateHz(all);
        leads = byLead(groups, notes);
        originSeconds = leads.stream()
                .flatMap(List::stream)
                .mapToDouble(LeadSegment::startSeconds)
                .min()
                .orElseThrow();
        samples =
                leads.stream().flatMap(List::stream).mapToLong(this::end).max().orElseThrow();
        int[] every = new int[leads.size()];
        Arrays.setAll(every, i -> i);
        int tail =
                (int) Math.min(samples, Math.min(STRETCH_SAMPLES, Math.round(CalibrationPulse.TAIL_SECONDS * rateHz)));
        int pulse = CalibrationPulse.samplesAtEnd(values(every, samples - tail, tail, samples), rateHz);
        signalEnd = samples - pulse;
        if (pulse > 0) {
            notes.add("the last " + Text.number(pulse / rateHz) + " s hold a calibration pulse, and are not analysed");
        }
    }

    private static double usualRateHz(List<LeadSegment> all) {
        return all.stream()
                .filter(one -> one.length() > 0)
                .collect(Collectors.groupingBy(
                        LeadSegment::rateHz, LinkedHashMap::new, Collectors.summingDouble(LeadSegment::seconds)))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow(() -> new BadInputException("it holds no samples"))
                .getKey();
    }

    private List<List<LeadSegment>> byLead(List<List<LeadSegment>> groups, ReadNotes notes) {
        Map<String, List<LeadSegment>> byLabel = new LinkedHashMap<>();
        for (List<LeadSegment> group : groups) {
            Map<String, Integer> copies = new HashMap<>();
            for (LeadSegment one : group) {
                if (one.length() == 0) {
                    notes.add(Text.quote(one.label()) + " is left out: it holds no samples");
                } else if (one.rateHz() != rateHz) {
                    notes.add("a strip of " + Text.quote(one.label()) + " is left out: it is at "
                            + Text.number(one.rateHz()) + " Hz, and most are at " + Text.number(rateHz) + " Hz");
                } else {
                    String key = copies.merge(one.label(), 1, Integer::sum) + " "
                            + one.scale().unit() + " " + one.label();
                    byLabel.computeIfAbsent(key, unused -> new ArrayList<>()).add(one);
                }
            }
        }
        for (List<LeadSegment> lead : byLabel.values()) {
            lead.sort(Comparator.comparingInt(LeadSegment::length).reversed());
            if (lead.stream().map(LeadSegment::startSeconds).distinct().count() < lead.size()) {
                notes.add("some leads are stored twice for the same time; the longer or the first strip is used");
            }
        }
        return List.copyOf(byLabel.values());
    }

    private long start(LeadSegment segment) {
        // Far past the longest recording, and far short of overflow.
        return Math.round(Math.min(1e15, (segment.startSeconds() - originSeconds) * rateHz));
    }

    private long end(LeadSegment segment) {
        return start(segment) + segment.length();
    }

    @Override
    public List<SignalChannel> channels() {
        return leads.stream()
                .map(lead -> new SignalChannel(
                        lead.get(0).label(),
                        lead.get(0).scale().unit(),
                        rateHz,
                        lead.stream()
                                .mapToDouble(one -> Math.abs(one.scale().gain()))
                                .min()
                                .orElseThrow(),
                        Double.POSITIVE_INFINITY))
                .toList();
    }

    @Override
    public double seconds() {
        return samples / rateHz;
    }

    @Override
    public Acquisition acquisition() {
        return acquisition;
    }

    private double[][] values(int[] channels, long from, int length, long limit) {
        double[][] values = new double[channels.length][length];
        for (int lead = 0; lead < channels.length; lead++) {
            double[] own = values[lead];
            Arrays.fill(own, Double.NaN);
            for (LeadSegment segment : leads.get(channels[lead])) {
                long start = start(segment);
                long to = Math.min(Math.min(from + length, limit), end(segment));
                for (long at = Math.max(from, start); at < to; at++) {
                    if (Double.isNaN(own[(int) (at - from)])) {
                        own[(int) (at - from)] = segment.valueAt((int) (at - start));
                    }
                }
            }
        }
        return values;
    }

    @Override
    public Pass read(int[] channels) {
        List<LeadSegment> inOrder = Arrays.stream(channels)
                .mapToObj(leads::get)
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(LeadSegment::startSeconds))
                .toList();
        return new Pass() {
            private long position;

            @Override
            public @Nullable SampleRun next() {
                long from = -1;
                long to = -1;
                for (LeadSegment segment : inOrder) {
                    if (end(segment) > position && (from < 0 || start(segment) <= to)) {
                        from = from < 0 ? Math.max(position, start(segment)) : from;
                        to = Math.max(to, end(segment));
                    }
                }
                if (from < 0) {
                    return null;
                }
                position = Math.min(to, from + STRETCH_SAMPLES);
                return new SampleRun(from / rateHz, values(channels, from, (int) (position - from), signalEnd));
            }

            @Override
            public void close() {}
        };
    }
}

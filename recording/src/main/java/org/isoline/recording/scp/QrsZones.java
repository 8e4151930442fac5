package org.isoline.recording.scp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.isoline.platform.input.BadInputException;

/**
 * Section 4 of SCP-ECG: where the reference beat was subtracted from the rhythm, and where bimodal compression kept
 * every sample. Samples are numbered from 1, and a zone includes its last.
 *
 * @param beatFiducial the sample of the reference beat that lies on each complex's fiducial
 */
record QrsZones(int beatMillis, int beatFiducial, List<Subtraction> subtractions, List<Zone> protectedZones) {
    private static final int PROTECTED_ZONE_BYTES = 8;

    record Zone(int first, int last) {}

    record Subtraction(Zone zone, int fiducial) {}

    /** A stretch of a lead, as offsets into it, that is stored whole or as means of several samples. */
    private record Stretch(int from, int length, boolean decimated) {
        int stored(int factor) {
            // What does not fill a last mean is stored whole.
            return decimated ? length / factor + length % factor : length;
        }
    }

    static QrsZones of(ByteBuffer section) {
        int beatMillis = section.getChar();
        int beatFiducial = section.getChar();
        int count = section.getChar();
        List<Subtraction> subtractions = new ArrayList<>();
        List<Zone> zones = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int type = section.getChar();
            int first = section.getInt();
            int fiducial = section.getInt();
            Zone zone = new Zone(first, section.getInt());
            zones.add(zone);
            if (type == 0 && zone.last() > 0) {
                subtractions.add(new Subtraction(zone, fiducial));
            }
        }
        // Version 1 lists no protected zones, and protects those of subtraction.
        if (section.remaining() >= count * PROTECTED_ZONE_BYTES) {
            zones.replaceAll(unused -> new Zone(section.getInt(), section.getInt()));
        }
        zones.sort(Comparator.comparingInt(Zone::first));
        return new QrsZones(beatMillis, beatFiducial, subtractions, zones);
    }

    private List<Stretch> stretches(Zone lead) {
        List<Stretch> stretches = new ArrayList<>();
        int next = lead.first();
        for (Zone zone : protectedZones) {
            int first = Math.max(next, zone.first());
            int last = Math.min(lead.last(), zone.last());
            if (first <= last && zone.last() > Math.max(0, zone.first())) {
                stretches.add(new Stretch(next - lead.first(), first - next, true));
                stretches.add(new Stretch(first - lead.first(), last - first + 1, false));
                next = last + 1;
            }
        }
        stretches.add(new Stretch(next - lead.first(), lead.last() - next + 1, true));
        return stretches;
    }

    /** How many values bimodal compression leaves of this lead. */
    int storedCount(Zone lead, int factor) {
        return stretches(lead).stream().mapToInt(one -> one.stored(factor)).sum();
    }

    /** Undoes bimodal compression. Each mean stands in the middle of its samples, and lines join the means. */
    float[] interpolated(int[] stored, Zone lead, int factor) {
        float[] samples = new float[lead.last() - lead.first() + 1];
        int at = 0;
        for (Stretch stretch : stretches(lead)) {
            int means = stretch.decimated() ? stretch.length() / factor : 0;
            for (int i = 0; i < stretch.length(); i++) {
                double position = i < means * factor
                        ? Math.max(0, Math.min(means - 1, (i - (factor - 1) / 2.0) / factor))
                        : means + i - means * factor;
                int before = Math.min(stored.length - 1, at + (int) position);
                int after = Math.min(stored.length - 1, before + 1);
                samples[stretch.from() + i] =
                        (float) (stored[before] + position % 1 * (stored[after] - stored[before]));
            }
            at += stretch.stored(factor);
        }
        return samples;
    }

    /** @param scale the size of a count of the beat, in counts of the rhythm */
    void addBeat(float[] rhythm, Zone lead, int[] beat, double scale) {
        long added = 0;
        for (Subtraction one : subtractions) {
            long shift = (long) beatFiducial - 1 - one.fiducial();
            long first = Math.max(Math.max(one.zone().first(), lead.first()), -shift);
            long last = Math.min(
                    Math.min(one.zone().last(), (long) lead.first() + rhythm.length - 1), beat.length - 1 - shift);
            added += Math.max(0, last - first + 1);
            if (added > 2L * rhythm.length) {
                throw new BadInputException("it is SCP-ECG, but its zones of beat subtraction overlap");
            }
            for (long sample = first; sample <= last; sample++) {
                rhythm[(int) (sample - lead.first())] += (float) (scale * beat[(int) (sample + shift)]);
            }
        }
    }
}

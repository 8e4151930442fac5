package org.isoline.recording.scp;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Acquisition;
import org.isoline.recording.file.LeadSegment;
import org.isoline.recording.file.LeadSegment.Calibration;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SegmentedFile;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;
import org.isoline.recording.leads.StandardLeadCodes;
import org.isoline.recording.scp.HuffmanTables.Decoded;
import org.isoline.recording.scp.QrsZones.Zone;
import org.jspecify.annotations.Nullable;

/** An SCP-ECG record (EN 1064, ISO 11073-91064), with each of its kinds of compression. */
public final class ScpFile {
    private static final int MOST_MEBIBYTES = 16;
    private static final int VERSION_3 = 30;
    private static final int LONG_TERM_SECTION = 12;
    private static final int MOST_BEAT_SAMPLES = 0xffff;

    /** The finest step that is worth keeping when the beat and the rhythm have different ones. */
    private static final int FINEST_NANOVOLTS = 500;

    /** By inspection: writers differ in how they end a lead, but not by this much. */
    private static final int MOST_UNREAD_BYTES = 16;

    private static final List<String> AGE_UNITS = List.of("years", "years", "months", "weeks", "days", "hours");

    private final ReadNotes notes;
    private final List<String> labels = new ArrayList<>();
    private final List<Zone> spans = new ArrayList<>();
    private final HuffmanTables tables;
    private final EncodedLeads rhythm;
    private final boolean subtracted;

    /** Null unless the rhythm needs it. */
    private final @Nullable BeatReference reference;

    private record BeatReference(EncodedLeads beat, QrsZones zones) {}

    public static SignalFile open(Path file, ReadNotes notes) throws IOException {
        if (Files.size(file) > MOST_MEBIBYTES << 20) {
            throw new BadInputException("an SCP-ECG file may hold at most " + MOST_MEBIBYTES + " MiB");
        }
        ScpSections sections = new ScpSections(Files.readAllBytes(file), notes);
        if (!sections.has(6)) {
            throw new BadInputException(
                    sections.version() >= VERSION_3 && sections.has(LONG_TERM_SECTION)
                            ? "SCP-ECG 3 with a long-term rhythm (section 12) is not supported"
                            : "it is SCP-ECG without a rhythm (section 6)"
                                    + (sections.has(5) ? ": it holds only the reference beat" : ""));
        }
        try {
            return new SegmentedFile(
                    List.of(new ScpFile(sections, notes).leads()), acquisition(sections.unverified(1)), notes);
        } catch (BufferUnderflowException tooShort) {
            throw new BadInputException("it is SCP-ECG, but a section is shorter than its content needs", tooShort);
        }
    }

    private ScpFile(ScpSections sections, ReadNotes notes) {
        this.notes = notes;
        ByteBuffer definitions = sections.verified(3, "the definition of its leads");
        int count = definitions.get() & 0xff;
        subtracted = (definitions.get() & 1) == 1;
        long total = 0;
        while (spans.size() < count) {
            Zone span = new Zone(definitions.getInt(), definitions.getInt());
            total += Math.max(0, span.last() + 1L - span.first());
            if (span.first() < 0
                    || span.last() > SegmentedFile.MOST_DECODED_SAMPLES
                    || total > SegmentedFile.MOST_DECODED_SAMPLES) {
                throw new BadInputException(
                        "an SCP-ECG file may hold at most " + SegmentedFile.MOST_DECODED_SAMPLES + " samples");
            }
            spans.add(span);
            labels.add(StandardLeadCodes.lead(definitions.get() & 0xff).orElse("ECG " + spans.size()));
        }
        tables = sections.has(2) ? HuffmanTables.of(sections.verified(2, "its Huffman tables")) : HuffmanTables.NONE;
        rhythm = EncodedLeads.of(sections.verified(6, "its rhythm"), count);
        if (rhythm.compression() > (sections.version() >= VERSION_3 ? 0 : 1)) {
            throw new BadInputException("the compression " + rhythm.compression() + " of SCP-ECG "
                    + Text.number(sections.version() / 10.0) + " is not supported");
        }
        reference = subtracted || rhythm.compression() == 1
                ? new BeatReference(
                        EncodedLeads.of(sections.verified(5, "the reference beat that its rhythm needs"), count),
                        QrsZones.of(sections.verified(4, "the places of its beats")))
                : null;
    }

    private List<LeadSegment> leads() {
        int intervalMicros = (reference == null ? rhythm : reference.beat()).intervalMicros();
        if (rhythm.intervalMicros() % intervalMicros != 0) {
            throw new BadInputException(
                    "SCP-ECG whose rhythm is not sampled at a whole fraction of its reference beat's rate is not supported");
        }
        int stepNanovolts = reference == null
                ? rhythm.nanovolts()
                : Math.max(
                        FINEST_NANOVOLTS,
                        BigInteger.valueOf(rhythm.nanovolts())
                                .gcd(BigInteger.valueOf(reference.beat().nanovolts()))
                                .intValue());
        Calibration scale = rhythm.nanovolts() == 0 ? Calibration.NONE : Calibration.of(stepNanovolts, 0, "nV");
        double steps = rhythm.nanovolts() == 0 ? 1 : (double) rhythm.nanovolts() / stepNanovolts;
        List<LeadSegment> leads = new ArrayList<>();
        for (int lead = 0; lead < spans.size(); lead++) {
            float[] counts = counts(lead, rhythm.intervalMicros() / intervalMicros);
            double startSeconds = spans.get(lead).first() * (intervalMicros / 1e6);
            leads.add(new LeadSegment(
                    labels.get(lead),
                    1e6 / intervalMicros,
                    startSeconds,
                    counts.length,
                    i -> steps * counts[i],
                    scale));
        }
        return leads;
    }

    private float[] counts(int lead, int factor) {
        Zone span = spans.get(lead);
        if (span.last() < span.first() || rhythm.leads().get(lead).limit() == 0) {
            return new float[0];
        }
        float[] counts = reference != null && factor > 1 ? decimated(lead, reference.zones(), factor) : whole(lead);
        if (reference != null && subtracted) {
            if (rhythm.nanovolts() == 0 || reference.beat().nanovolts() == 0) {
                throw new BadInputException("it is SCP-ECG, but gives no scale for its rhythm or its reference beat");
            }
            // Past its length, the bits that pad a lead would be read as samples.
            int length =
                    reference.zones().beatMillis() * 1000 / reference.beat().intervalMicros();
            int[] beat = reference
                    .beat()
                    .samples(lead, tables, length > 0 ? length : MOST_BEAT_SAMPLES)
                    .values();
            reference
                    .zones()
                    .addBeat(counts, span, beat, (double) reference.beat().nanovolts() / rhythm.nanovolts());
        }
        return counts;
    }

    private float[] whole(int lead) {
        int announced = spans.get(lead).last() - spans.get(lead).first() + 1;
        Decoded decoded = rhythm.samples(lead, tables, announced);
        int[] values = decoded.values();
        if (tables.areAbsent() && values.length < announced * 0.9) {
            throw new BadInputException("it is SCP-ECG whose samples are compressed, but not by a Huffman table; "
                    + "a maker's own compression is not supported");
        }
        if (values.length < announced) {
            notes.add("some leads hold fewer samples than they announce; those are used");
        }
        float[] counts = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            counts[i] = values[i];
        }
        return counts;
    }

    private float[] decimated(int lead, QrsZones zones, int factor) {
        int expected = zones.storedCount(spans.get(lead), factor);
        Decoded stored = rhythm.samples(lead, tables, expected);
        if (stored.values().length < Math.max(1, expected - factor) || stored.unreadBytes() > MOST_UNREAD_BYTES) {
            throw new BadInputException("this form of SCP-ECG's bimodal compression is not supported: the samples of "
                    + Text.quote(labels.get(lead)) + " do not fit the protected zones");
        }
        notes.add("between its QRS complexes the cart kept only one sample in " + factor + " (bimodal compression)");
        return zones.interpolated(stored.values(), spans.get(lead), factor);
    }

    /** Section 1 is a list of fields, each a tag, a length and a value. */
    private static Acquisition acquisition(ByteBuffer section) {
        Map<Integer, ByteBuffer> fields = new HashMap<>();
        while (section.remaining() >= 3) {
            int tag = section.get() & 0xff;
            int length = Math.min(section.getChar(), section.remaining());
            ByteBuffer padded = ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN);
            fields.putIfAbsent(tag, padded.put(section.slice(section.position(), Math.min(4, length))));
            section.position(section.position() + length);
        }
        ByteBuffer zeros = ByteBuffer.allocate(4);
        ByteBuffer age = fields.getOrDefault(4, zeros);
        ByteBuffer time = fields.getOrDefault(26, zeros);
        int unit = age.get(2) & 0xff;
        return Acquisition.of(
                unit < AGE_UNITS.size() ? Acquisition.years("" + (int) age.getChar(0), AGE_UNITS.get(unit)) : null,
                date(fields.getOrDefault(5, zeros)),
                Acquisition.sex("" + fields.getOrDefault(8, zeros).get(0)),
                date(fields.getOrDefault(25, zeros)),
                Acquisition.time(time.get(0), time.get(1), time.get(2)));
    }

    private static @Nullable LocalDate date(ByteBuffer field) {
        return Acquisition.date(field.getChar(0), field.get(2), field.get(3));
    }
}

package org.isoline.recording.scp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.scp.HuffmanTables.Decoded;

/**
 * The reference beat (section 5) or the rhythm (section 6), which are laid out alike.
 *
 * @param differences 0 for samples, 1 or 2 for their first or second differences
 * @param compression in the rhythm, 1 if it is bimodal
 */
record EncodedLeads(int nanovolts, int intervalMicros, int differences, int compression, List<ByteBuffer> leads) {
    static EncodedLeads of(ByteBuffer section, int count) {
        int nanovolts = section.getChar();
        int intervalMicros = section.getChar();
        int differences = section.get() & 0xff;
        int compression = section.get() & 0xff;
        if (differences > 2) {
            throw new BadInputException("the SCP-ECG difference encoding " + differences + " is not supported");
        }
        if (intervalMicros == 0) {
            throw new BadInputException("it gives no sample rate above 0");
        }
        List<ByteBuffer> leads = new ArrayList<>();
        int at = section.position() + 2 * count;
        while (leads.size() < count) {
            int length = section.getChar();
            if (at + length > section.limit()) {
                throw new BadInputException("it is SCP-ECG, but its leads are longer than the section that holds them");
            }
            leads.add(section.slice(at, length));
            at += length;
        }
        return new EncodedLeads(nanovolts, intervalMicros, differences, compression, leads);
    }

    /** Up to {@code wanted} samples, in counts. Writers take differences in 16 bits, so the sums wrap likewise. */
    Decoded samples(int lead, HuffmanTables tables, int wanted) {
        Decoded decoded = tables.decode(leads.get(lead), wanted);
        int[] values = decoded.values();
        for (int i = differences; differences > 0 && i < values.length; i++) {
            values[i] = (short) (values[i] + (differences == 1 ? values[i - 1] : 2 * values[i - 1] - values[i - 2]));
        }
        return decoded;
    }
}

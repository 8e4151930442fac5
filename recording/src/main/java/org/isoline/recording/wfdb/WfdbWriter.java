package org.isoline.recording.wfdb;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.recording.file.Text;

/** Writes a WFDB record in format 16, block by block. The header is written on closing. */
public final class WfdbWriter implements Closeable {
    private static final int GAP_BLOCK_SAMPLES = 4096;

    private final Path header;
    private final String name;
    private final SignalLayout layout;
    private final List<String> comments;
    private final OutputStream out;
    private final short[] firstValues;
    private final int[] sums;
    private long written;

    /** @param name characters that a WFDB record's name cannot have become underscores */
    public WfdbWriter(Path folder, String name, SignalLayout layout, List<String> comments) throws IOException {
        this.name = name.replaceAll("[^A-Za-z0-9_-]", "_");
        this.layout = layout;
        this.comments = List.copyOf(comments);
        header = folder.resolve(this.name + ".hea");
        firstValues = new short[layout.leads().size()];
        sums = new int[firstValues.length];
        out = new BufferedOutputStream(Files.newOutputStream(folder.resolve(this.name + ".dat")));
    }

    public Path header() {
        return header;
    }

    /** The record starts at sample 0. A gap before the block is written as missing; what overlaps is dropped. */
    public void write(SampleBlock block) throws IOException {
        while (written < block.firstSample()) {
            short[] missing = new short[(int) Math.min(GAP_BLOCK_SAMPLES, block.firstSample() - written)];
            Arrays.fill(missing, SampleBlock.MISSING);
            short[][] gap = new short[sums.length][];
            Arrays.fill(gap, missing);
            write(new SampleBlock(written, gap));
        }
        int from = (int) Math.min(block.length(), written - block.firstSample());
        ByteBuffer bytes =
                ByteBuffer.allocate(2 * sums.length * (block.length() - from)).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = from; i < block.length(); i++, written++) {
            for (int lead = 0; lead < sums.length; lead++) {
                short count = block.counts()[lead][i];
                bytes.putShort(count);
                sums[lead] += count;
                firstValues[lead] = written == 0 ? count : firstValues[lead];
            }
        }
        out.write(bytes.array());
    }

    @Override
    public void close() throws IOException {
        out.close();
        StringBuilder text = new StringBuilder();
        text.append(name + " " + sums.length + " " + plain(layout.sampleRateHz()) + " " + written + "\n");
        for (int lead = 0; lead < sums.length; lead++) {
            text.append(name + ".dat 16 "
                            + plain(1000 / layout.microvoltsPerUnit().get(lead)) + "/mV 16 0 ")
                    .append(firstValues[lead] + " " + (short) sums[lead] + " 0 ")
                    .append(Text.printable(layout.leads().get(lead)) + "\n");
        }
        comments.forEach(comment -> text.append("# " + Text.printable(comment) + "\n"));
        Files.writeString(header, text);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}

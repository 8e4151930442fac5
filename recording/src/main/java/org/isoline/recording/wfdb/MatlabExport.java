package org.isoline.recording.wfdb;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Lines;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.RecordFiles;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;

/** A {@code .mat} file from PhysioNet's wfdb2mat that comes with the tool's {@code .info} text in place of a header. */
public final class MatlabExport {
    private static final int MOST_LINES = 1100;
    private static final int VERSION_4_INT16 = 30;
    private static final int VERSION_4_HEADER_BYTES = 24;
    private static final int VERSION_5_DATA_BYTE = 192;
    private static final int VERSION_5_INT16 = 3;
    private static final Pattern SIZE = Pattern.compile("val has \\d+ rows? \\(signals?\\) and (\\d{1,12}) columns?.*");
    private static final Pattern RATE = Pattern.compile("Sampling frequency: (\\S+) Hz.*");
    private static final Pattern SIGNAL = Pattern.compile("\\d+\\t([^\\t]*)\\t([^\\t]+)\\t([^\\t]+)\\t([^\\t]*)");

    private MatlabExport() {}

    public static SignalFile open(Path info, ReadNotes notes) throws IOException {
        String name = RecordFiles.stem(info) + ".mat";
        int offset = offsetOfSamples(RecordFiles.find(info, name)
                .orElseThrow(() -> new BadInputException("the signal file " + Text.quote(name) + " is missing")));
        List<WfdbSignal> signals = new ArrayList<>();
        double rateHz = 0;
        long frames = 0;
        try (Lines lines = new Lines(info)) {
            for (String line = lines.next(); line != null && lines.number() < MOST_LINES; line = lines.next()) {
                Matcher size = SIZE.matcher(line);
                Matcher rate = RATE.matcher(line);
                Matcher signal = SIGNAL.matcher(line);
                if (size.matches()) {
                    frames = Long.parseLong(size.group(1));
                } else if (rate.matches()) {
                    rateHz = WfdbHeader.decimal(rate.group(1), "the sampling frequency");
                } else if (signal.matches()) {
                    double gain = WfdbHeader.decimal(signal.group(2), "the gain");
                    double base = WfdbHeader.decimal(signal.group(3), "the base");
                    signals.add(new WfdbSignal(
                            name, 16, 1, 0, offset, gain, base, signal.group(4).strip(), 0, null, signal.group(1)));
                }
            }
        }
        if (signals.isEmpty() || rateHz <= 0) {
            throw new BadInputException("it does not list a sampling frequency and signals, as wfdb2mat does");
        }
        return new WfdbRecord(info, new WfdbHeader(rateHz, frames, signals, List.of(), List.of()), rateHz, notes);
    }

    private static int offsetOfSamples(Path file) throws IOException {
        ByteBuffer start = ByteBuffer.allocate(VERSION_5_DATA_BYTE).order(ByteOrder.LITTLE_ENDIAN);
        try (InputStream in = Files.newInputStream(file)) {
            start.put(in.readNBytes(VERSION_5_DATA_BYTE));
        }
        if (start.getInt(0) == VERSION_4_INT16 && holds(start, 20, "val\0")) {
            return VERSION_4_HEADER_BYTES;
        }
        if (holds(start, 126, "IM") && holds(start, 176, "val\0") && start.getInt(184) == VERSION_5_INT16) {
            return VERSION_5_DATA_BYTE;
        }
        throw new BadInputException(
                "its .mat file is not an uncompressed matrix 'val' of 16-bit integers; give its .hea file");
    }

    private static boolean holds(ByteBuffer bytes, int at, String text) {
        return bytes.slice(at, text.length()).equals(StandardCharsets.ISO_8859_1.encode(text));
    }
}

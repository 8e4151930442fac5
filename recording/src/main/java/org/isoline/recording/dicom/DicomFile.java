package org.isoline.recording.dicom;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Acquisition;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SegmentedFile;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;

/** A DICOM file with the waveform module (PS3.3, C.10.9): twelve-lead, general, ambulatory or hemodynamic. */
public final class DicomFile {
    private static final int PREAMBLE_BYTES = 128;
    private static final int MOST_INFLATED_MEBIBYTES = 64;
    private static final String BIG_ENDIAN = "1.2.840.10008.1.2.2";
    private static final String DEFLATED = "1.2.840.10008.1.2.1.99";
    private static final int TRANSFER_SYNTAX = 0x00020010;
    private static final int SOP_CLASS = 0x00080016;
    private static final int STUDY_DATE = 0x00080020;
    private static final int CONTENT_DATE = 0x00080023;
    private static final int ACQUISITION_DATE_TIME = 0x0008002a;
    private static final int STUDY_TIME = 0x00080030;
    private static final int CONTENT_TIME = 0x00080033;
    private static final int BIRTH_DATE = 0x00100030;
    private static final int SEX = 0x00100040;
    private static final int AGE = 0x00101010;
    private static final int ENCAPSULATED_DOCUMENT = 0x00420011;
    private static final int WAVEFORM_SEQUENCE = 0x54000100;
    private static final int PIXEL_DATA = 0x7fe00010;

    private DicomFile() {}

    public static SignalFile open(Path file, ReadNotes notes) throws IOException {
        DataSet data = dataSet(file);
        List<MultiplexGroup> groups =
                data.items(WAVEFORM_SEQUENCE).stream().map(MultiplexGroup::new).toList();
        if (groups.isEmpty()) {
            throw new BadInputException(withoutWaveform(data));
        }
        List<MultiplexGroup> rhythms = MultiplexGroup.rhythms(groups, notes);
        if (rhythms.isEmpty()) {
            throw new BadInputException("it is DICOM with only a median beat, and no rhythm waveform");
        }
        return new SegmentedFile(
                rhythms.stream().map(group -> group.leads(notes)).toList(), acquisition(data), notes);
    }

    private static DataSet dataSet(Path file) throws IOException {
        ByteBuffer in;
        try (FileChannel channel = FileChannel.open(file)) {
            if (channel.size() > Integer.MAX_VALUE) {
                throw new BadInputException("a DICOM file may hold at most 2 GiB");
            }
            // Mapped, so that a Holter's samples stay off the heap.
            in = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()).order(ByteOrder.LITTLE_ENDIAN);
        }
        if (DataSet.hasMagic(in, PREAMBLE_BYTES)) {
            in.position(PREAMBLE_BYTES + 4);
        } else if (DataSet.hasMagic(in, 0)) {
            in.position(4);
        }
        String syntax = DataSet.meta(in).text(TRANSFER_SYNTAX);
        if (!syntax.isEmpty() && !syntax.startsWith("1.2.840.10008.1.2")) {
            throw new BadInputException("the DICOM transfer syntax " + Text.quote(syntax) + " is not supported");
        }
        return DataSet.of((syntax.equals(DEFLATED) ? inflated(in) : in)
                .order(syntax.equals(BIG_ENDIAN) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
    }

    private static ByteBuffer inflated(ByteBuffer in) {
        Inflater inflater = new Inflater(true);
        try {
            inflater.setInput(in);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            byte[] block = new byte[1 << 16];
            for (int count = inflater.inflate(block); count > 0; count = inflater.inflate(block)) {
                if (out.size() + count > MOST_INFLATED_MEBIBYTES << 20) {
                    throw new BadInputException(
                            "a deflated DICOM file may expand to at most " + MOST_INFLATED_MEBIBYTES + " MiB");
                }
                out.write(block, 0, count);
            }
            return ByteBuffer.wrap(out.toByteArray());
        } catch (DataFormatException damaged) {
            throw new BadInputException("it is deflated DICOM, but is damaged", damaged);
        } finally {
            inflater.end();
        }
    }

    private static String withoutWaveform(DataSet data) {
        String kind = data.text(SOP_CLASS);
        if (data.has(ENCAPSULATED_DOCUMENT) || kind.startsWith("1.2.840.10008.5.1.4.1.1.104.")) {
            return "it is an encapsulated PDF or report in DICOM, with no waveform; export the ECG as a DICOM waveform";
        }
        if (data.has(PIXEL_DATA)) {
            return "it is a DICOM image, with no waveform; export the ECG as a DICOM waveform";
        }
        return kind.isEmpty() || kind.startsWith("1.2.840.10008.5.1.4.1.1.9.")
                ? "it is DICOM, but holds no waveform; it may be damaged or cut short"
                : "it is DICOM of the class " + Text.quote(kind) + ", which holds no waveform";
    }

    private static Acquisition acquisition(DataSet data) {
        String stamp = data.text(ACQUISITION_DATE_TIME);
        if (Acquisition.date(stamp) == null) {
            stamp = data.text(CONTENT_DATE) + data.text(CONTENT_TIME);
        }
        if (Acquisition.date(stamp) == null) {
            stamp = data.text(STUDY_DATE) + data.text(STUDY_TIME);
        }
        String age = data.text(AGE);
        return Acquisition.of(
                Acquisition.years(age.replaceFirst("\\D+$", ""), age.replaceFirst("^\\d+ ?", "")),
                Acquisition.date(data.text(BIRTH_DATE)),
                Acquisition.sex(data.text(SEX)),
                Acquisition.date(stamp),
                Acquisition.timeOfStamp(stamp));
    }
}

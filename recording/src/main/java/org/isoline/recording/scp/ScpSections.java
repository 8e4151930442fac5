package org.isoline.recording.scp;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Crc16;
import org.isoline.recording.file.ReadNotes;

/** The sections of an SCP-ECG record, found through the pointers in section 0. */
final class ScpSections {
    private static final int RECORD_HEADER_BYTES = 6;
    private static final int HEADER_BYTES = 16;
    private static final int POINTER_BYTES = 10;
    private static final int VERSION_OFFSET = 9;

    private final ByteBuffer file;
    private final ReadNotes notes;
    private final Map<Integer, Integer> offsets = new HashMap<>();

    /** Whether the writer computes checksums as the standard has them, so that a wrong one means damage. */
    private final boolean checksummed;

    ScpSections(byte[] bytes, ReadNotes notes) {
        this.notes = notes;
        file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int end = end(RECORD_HEADER_BYTES);
        if (end < 0) {
            throw new BadInputException("it is SCP-ECG, but is damaged or cut short in its table of sections");
        }
        for (int at = RECORD_HEADER_BYTES + HEADER_BYTES; at + POINTER_BYTES <= end; at += POINTER_BYTES) {
            if (file.getInt(at + 2) > HEADER_BYTES && file.getInt(at + 6) > 0) {
                // Pointers count bytes from 1.
                offsets.putIfAbsent((int) file.getChar(at), file.getInt(at + 6) - 1);
            }
        }
        checksummed = passesChecksum(RECORD_HEADER_BYTES, end);
        int length = file.getInt(2);
        if (length > bytes.length) {
            notes.add("the file is cut short, but not in its signal");
        } else if (length < RECORD_HEADER_BYTES || Crc16.of(file, 2, length) != file.getChar(0)) {
            notes.add(
                    checksummed
                            ? "the record's checksum is wrong, but not that of its signal"
                            : "warning: its checksums are wrong or absent, so damage to the samples would not show");
        }
    }

    /** -1 if the section that starts here is not whole. */
    private int end(int start) {
        int length = start <= file.limit() - HEADER_BYTES ? file.getInt(start + 4) : -1;
        return length >= HEADER_BYTES && length <= file.limit() - start ? start + length : -1;
    }

    private boolean passesChecksum(int start, int end) {
        return Crc16.of(file, start + 2, end) == file.getChar(start);
    }

    /** Ten times the version of the protocol. */
    int version() {
        return file.get(RECORD_HEADER_BYTES + VERSION_OFFSET) & 0xff;
    }

    boolean has(int id) {
        return offsets.containsKey(id);
    }

    /** The data of a section that the signal depends on. */
    ByteBuffer verified(int id, String what) {
        Integer start = offsets.get(id);
        if (start == null) {
            throw new BadInputException("it is SCP-ECG without " + what + " (section " + id + ")");
        }
        int end = end(start);
        if (end < 0 || file.getChar(start + 2) != id) {
            throw new BadInputException(
                    "it is SCP-ECG, but is damaged or cut short in " + what + " (section " + id + ")");
        }
        if (checksummed && !passesChecksum(start, end)) {
            if (file.getChar(start) != 0) {
                throw new BadInputException(
                        "it is SCP-ECG, but is damaged: the checksum of " + what + " (section " + id + ") is wrong");
            }
            notes.add("warning: section " + id + " has no checksum, so damage to it would not show");
        }
        return data(start, end);
    }

    /** The data of a section that editors rewrite without its checksum; empty if it is not there. */
    ByteBuffer unverified(int id) {
        Integer start = offsets.get(id);
        return start == null || end(start) < 0 ? ByteBuffer.allocate(0) : data(start, end(start));
    }

    private ByteBuffer data(int start, int end) {
        return file.slice(start + HEADER_BYTES, end - start - HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }
}

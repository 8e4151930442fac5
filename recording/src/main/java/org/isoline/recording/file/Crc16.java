package org.isoline.recording.file;

import java.nio.ByteBuffer;

/** CRC-CCITT, preset to ones, as SCP-ECG and ISHNE use it. */
public final class Crc16 {
    private static final int POLYNOMIAL = 0x1021;

    private Crc16() {}

    public static int of(ByteBuffer bytes, int from, int to) {
        int crc = 0xffff;
        for (int at = from; at < to; at++) {
            crc ^= (bytes.get(at) & 0xff) << 8;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = ((crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : POLYNOMIAL)) & 0xffff;
            }
        }
        return crc;
    }
}

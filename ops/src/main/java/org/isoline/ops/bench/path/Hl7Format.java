package org.isoline.ops.bench.path;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;

/** IHE PCD-01 waveform messages over MLLP, in which each lead has its own rows for rate, scale and missing samples. */
public record Hl7Format() implements ChunkFormat {
    private static final int BEDS_PER_WARD = 40;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMddHHmmss.SSSZ", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** The IEEE 11073 codes of the twelve leads, in their usual order. */
    private static final List<Integer> LEAD_CODES =
            List.of(131329, 131330, 131389, 131390, 131391, 131392, 131331, 131332, 131333, 131334, 131335, 131336);

    @Override
    public byte[] signal(SignalLayout layout, SampleBlock second) {
        StringBuilder rows = new StringBuilder();
        int row = 0;
        for (int lead = 0; lead < layout.leads().size(); lead++) {
            String subId = "|1.1.1." + (lead + 1);
            rows.append("OBX|" + ++row + "|NA|" + LEAD_CODES.get(lead) + "^MDC_ECG_ELEC_POTL_"
                    + layout.leads().get(lead).toUpperCase(Locale.ROOT) + "^MDC" + subId + "|");
            for (short count : second.counts()[lead]) {
                rows.append(count).append('^');
            }
            rows.setLength(rows.length() - 1);
            rows.append("\rOBX|" + ++row + "|NM|68320^MDC_ATTR_SAMP_RATE^MDC" + subId + ".1|"
                    + (int) layout.sampleRateHz());
            rows.append("\rOBX|" + ++row + "|NM|67945^MDC_ATTR_NU_MSMT_RES^MDC" + subId + ".2|"
                    + layout.microvoltsPerUnit().get(lead) + "|266419^MDC_DIM_MICRO_VOLT^MDC");
            rows.append("\rOBX|" + ++row + "|NM|262196^MDC_EVT_INOP^MDC" + subId + ".3|32767\r");
        }
        return rows.append("\u001c\r").toString().getBytes(StandardCharsets.US_ASCII);
    }

    @Override
    public void write(int bed, Instant streamStart, int second, byte[] signal, ByteBuffer into) {
        String header = "\u000bMSH|^~\\&|MONITOR||||||ORU^R01^ORU_R01|" + bed + "-" + second + "|P|2.6\rPV1||I|ward-"
                + bed / BEDS_PER_WARD + "^^" + PathLoad.nameOf(bed) + "\rOBR|1|||CONTINUOUS WAVEFORM|||"
                + TIME.format(streamStart.plusSeconds(second)) + "\r";
        into.put(header.getBytes(StandardCharsets.US_ASCII)).put(signal);
    }

    @Override
    public Reply replyIn(String received) {
        if (!received.endsWith("\u001c\r")) {
            return Reply.INCOMPLETE;
        }
        if (received.contains("MSA|AA")) {
            return Reply.STORED;
        }
        return received.contains("MSA|AR") ? Reply.DEFERRED : Reply.REFUSED;
    }
}

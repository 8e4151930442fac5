package org.isoline.ingest.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.function.Supplier;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.platform.input.BadInputException;
import org.junit.jupiter.api.Test;

class PlainChunkScannerTest {
    private static final String CHUNK = """
            {"bed": "ICU-7", "patient":null, "stream": 12, "streamStart": "2026-12-21T09:00:00Z", "firstSample": 1500,
             "sampleRateHz": 250.0, "endOfStream": false, "microvoltsPerUnit": {"V4": 2.5, "V5": 5},
             "leads": {"V4": [91,-90,null,0,-0,1234567,-32768,40000,7], "V5": [12, 14, -15, 0, 10, 100 , 3,
               4, null]}}""";
    private static final String SIGNS = "0123456789--,,, \t\"\\.e+nul[]{}:/#'V\u00e9\0";

    @Test
    void takesWhatProgramsWrite() {
        String many = CHUNK.replace("[91,", "[" + "1,-22,".repeat(700) + "91,");

        assertThat(PlainChunkScanner.scan(bytesOf(CHUNK))).isPresent();
        assertThat(PlainChunkScanner.scan(bytesOf(many)).orElseThrow().leads.get("V4"))
                .hasSize(1409)
                .startsWith(1, -22)
                .endsWith(40_000, 7);
    }

    @Test
    void aChunkGetsTheSameAnswerAsFromTheGeneralParserHoweverItIsDamaged() {
        Random random = new Random(1);
        int scanned = 0;
        for (int round = 0; round < 20_000; round++) {
            StringBuilder text = new StringBuilder(CHUNK);
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                String sign = String.valueOf(SIGNS.charAt(random.nextInt(SIGNS.length())));
                text.replace(at, at + random.nextInt(2), random.nextInt(4) == 0 ? "" : sign);
            }
            byte[] json = bytesOf(round % 50 == 0 ? text.substring(0, random.nextInt(text.length())) : text.toString());
            if (PlainChunkScanner.scan(json).isPresent()) {
                scanned++;
                assertThat(outcomeOf(() -> ChunkJson.read(new ByteArrayInputStream(json))))
                        .as("%s", text)
                        .isEqualTo(outcomeOf(() -> ChunkJson.parse(json, new ChunkFields())));
            }
        }
        assertThat(scanned).isGreaterThan(1000);
    }

    private static String outcomeOf(Supplier<SignalMessage> reading) {
        try {
            return new String(ChunkJson.write(reading.get()), StandardCharsets.UTF_8);
        } catch (BadInputException refusal) {
            return "refused: " + refusal.getMessage();
        }
    }

    private static byte[] bytesOf(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}

package org.isoline.ingest.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded damage to a good message. */
public final class Mutations {
    private static final List<String> WORDS = List.of(
            "|",
            "^",
            "~",
            "\\",
            "&",
            "\r",
            "\n",
            "\"",
            "{",
            "}",
            "[",
            "]",
            ",",
            ":",
            "-",
            ".",
            " ",
            "0",
            "null",
            "NaN",
            "1e99",
            "-1",
            "99999999999999999999",
            "\u0000",
            "\u00ff",
            "\u000b",
            "\u001c",
            "\\X",
            "\\.br\\",
            "\rOBX|",
            "\rPID",
            "\rMSH|",
            "%s");

    private Mutations() {}

    public static Stream<byte[]> of(String message, int count) {
        Random random = new Random(message.hashCode());
        return Stream.generate(() -> damage(message, random)).limit(count);
    }

    private static byte[] damage(String message, Random random) {
        StringBuilder text = new StringBuilder(message);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + random.nextInt(random.nextInt(4) == 0 ? 80 : 6));
            switch (random.nextInt(5)) {
                case 0 -> text.delete(from, to);
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
                case 2 -> text.setCharAt(from, (char) random.nextInt(256));
                case 3 -> text.setCharAt(from, (char) ('0' + random.nextInt(10)));
                default -> text.replace(from, to, WORDS.get(random.nextInt(WORDS.size())));
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }
}

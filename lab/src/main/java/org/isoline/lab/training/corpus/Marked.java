package org.isoline.lab.training.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.ingest.annotation.Annotation;
import org.isoline.ingest.annotation.AnnotationFile;

/** An episode that a database's experts marked on one signal. */
public record Marked(int signal, double fromSeconds, double toSeconds, Kind kind) {
    /** What they marked. */
    public enum Kind {
        ST,
        T,
        RATE_RELATED
    }

    private static final Pattern MARK = Pattern.compile("(\\(?)(ST|T|st|rtst)(\\d)[+-]\\d*(\\)?)");

    boolean holds(double seconds) {
        return seconds >= fromSeconds && seconds <= toSeconds;
    }

    static List<Marked> read(Path file, double rateHz, double seconds, boolean european) {
        List<Marked> all = new ArrayList<>();
        Map<String, Marked> open = new LinkedHashMap<>();
        for (Annotation mark : AnnotationFile.read(file).annotations()) {
            Matcher parts = MARK.matcher(mark.text().strip());
            if (!parts.matches()
                    || european != Character.isUpperCase(parts.group(2).charAt(0))) {
                continue;
            }
            String key = parts.group(2) + parts.group(3);
            double at = mark.sample() / rateHz;
            if (!parts.group(1).isEmpty()) {
                Kind kind = parts.group(2).equals("T")
                        ? Kind.T
                        : parts.group(2).equals("rtst") ? Kind.RATE_RELATED : Kind.ST;
                open.putIfAbsent(key, new Marked(Integer.parseInt(parts.group(3)), at, seconds, kind));
            } else if (!parts.group(4).isEmpty()) {
                Marked begun = open.remove(key);
                if (begun != null) {
                    all.add(new Marked(begun.signal(), begun.fromSeconds(), at, begun.kind()));
                }
            }
        }
        all.addAll(open.values());
        return all;
    }
}

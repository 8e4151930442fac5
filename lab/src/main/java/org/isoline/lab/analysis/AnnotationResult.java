package org.isoline.lab.analysis;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.st.Beat;
import org.isoline.recording.annotation.Annotation;
import org.isoline.recording.annotation.AnnotationWriter;

/**
 * Writes {@code NAME.iso}: beats, and episodes as the European ST-T Database marks them. An episode is known only after
 * the beats that follow its start, and the file must be in order of time, so the beats wait until the end.
 */
final class AnnotationResult implements Closeable {
    private final Path path;
    private final double rateHz;
    private final SpillBuffer spill;
    private final DataOutputStream beats;

    AnnotationResult(Path path, double rateHz) {
        this.path = path;
        this.rateHz = rateHz;
        spill = new SpillBuffer(path.resolveSibling(""));
        beats = new DataOutputStream(spill);
    }

    void add(Beat beat) throws IOException {
        int code = switch (beat.type()) {
            case N -> Annotation.NORMAL;
            case S -> Annotation.SUPRAVENTRICULAR;
            case V -> Annotation.VENTRICULAR;
            case F -> Annotation.FUSION;
            case Q -> Annotation.UNCLASSIFIED;
        };
        beats.writeLong((sample(beat.atMicros()) << Byte.SIZE) | code);
    }

    void finish(Summary summary) throws IOException {
        Deque<Annotation> marks = episodeMarks(summary);
        try (AnnotationWriter out = new AnnotationWriter(path);
                DataInputStream in = new DataInputStream(spill.reread())) {
            for (long i = 0; i < summary.beats(); i++) {
                long packed = in.readLong();
                Annotation beat = new Annotation(packed >> Byte.SIZE, (byte) packed, "");
                while (!marks.isEmpty() && marks.getFirst().sample() < beat.sample()) {
                    out.write(marks.removeFirst());
                }
                out.write(beat);
            }
            for (Annotation mark : marks) {
                out.write(mark);
            }
        }
    }

    /** Such as {@code (ST0+}, {@code AST0+200} and {@code ST0+)}. A posture shift is in lower case. */
    private Deque<Annotation> episodeMarks(Summary summary) {
        List<String> signals = new ArrayList<>(summary.leads());
        List<Annotation> marks = new ArrayList<>();
        for (Episode episode : summary.episodes()) {
            if (!signals.contains(episode.lead())) {
                signals.add(episode.lead());
            }
            String name = episode.kind().name()
                    + signals.indexOf(episode.lead())
                    + (episode.peakMicrovolts() < 0 ? "-" : "+");
            marks.add(mark(episode, episode.startMicros(), "(" + name));
            marks.add(mark(episode, episode.peakMicros(), "A" + name + Math.round(Math.abs(episode.peakMicrovolts()))));
            marks.add(mark(episode, episode.endMicros(), name + ")"));
        }
        marks.sort(Comparator.comparingLong(Annotation::sample));
        return new ArrayDeque<>(marks);
    }

    private Annotation mark(Episode episode, long micros, String text) {
        return new Annotation(
                sample(micros),
                episode.kind() == EpisodeKind.ST ? Annotation.ST_CHANGE : Annotation.T_CHANGE,
                episode.cause() == Cause.POSTURE ? text.toLowerCase(Locale.ROOT) : text);
    }

    private long sample(long micros) {
        return Math.max(0, Math.round(micros * rateHz / 1e6));
    }

    @Override
    public void close() throws IOException {
        spill.close();
    }
}

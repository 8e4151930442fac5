package org.isoline.lab.training.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.isoline.ecg.advice.aihad.Aihad;
import org.isoline.ecg.advice.ischemia.FeatureSet;
import org.isoline.ecg.advice.ischemia.LeadBeat;
import org.isoline.ecg.advice.ischemia.ReferenceBeat;
import org.isoline.ecg.advice.ischemia.ReferenceBeats;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ingest.recording.Recording;
import org.isoline.lab.scoring.ExpertEpisode;
import org.isoline.lab.scoring.Patients;
import org.isoline.lab.training.learner.Samples;
import org.isoline.recording.annotation.Annotation;
import org.isoline.recording.annotation.AnnotationFile;
import org.jspecify.annotations.Nullable;

/**
 * A long recording with its experts' episodes, as the beat classifiers see it.
 *
 * @param beats those that can be classified; of a day-long recording, one in {@link Source#keptOneIn}
 * @param found the ST and T episodes of the default analysis, merged over the leads
 * @param anomalies the AIHAD mixture's findings, one for each average
 * @param specimens a few whole beats, for timing
 */
public record Holter(
        String patient,
        List<ExpertEpisode> marked,
        List<MeasuredBeat> beats,
        List<Episode> found,
        List<Finding> anomalies,
        List<LeadBeat> specimens) {
    private static final int SPECIMENS = 5;

    /** Long-Term ST patients who are also in the European database. */
    private static final Map<String, String> ALSO_EUROPEAN =
            Map.of("s2015", "e0103", "s2029", "e0104", "s2031", "e0129");

    /** The two databases. */
    enum Source {
        EUROPEAN(".atr", 1),
        LONG_TERM(".sta", 40);

        private final String marks;
        private final int keptOneIn;

        Source(String marks, int keptOneIn) {
            this.marks = marks;
            this.keptOneIn = keptOneIn;
        }
    }

    /** One beat, with the features of each lead that has a reference, by signal. */
    public record MeasuredBeat(long atMicros, Map<Integer, Map<FeatureSet, double[]>> leads) {}

    /** A lead of a beat is positive inside an episode of that lead, and negative outside those of every lead. */
    public Samples samples(FeatureSet features) {
        List<Samples.Row> rows = new ArrayList<>();
        for (MeasuredBeat beat : beats) {
            List<ExpertEpisode> now = markedAt(beat.atMicros());
            beat.leads().forEach((signal, measured) -> {
                boolean positive =
                        now.stream().anyMatch(one -> one.signal() == signal && one.cause() == Cause.ISCHEMIA);
                if (positive || now.isEmpty()) {
                    rows.add(new Samples.Row(Objects.requireNonNull(measured.get(features)), positive, patient));
                }
            });
        }
        return new Samples(rows);
    }

    public List<ExpertEpisode> markedAt(long atMicros) {
        return marked.stream().filter(one -> one.span().holds(atMicros / 1e6)).toList();
    }

    /** False for an excerpt that begins inside an episode: the patient's usual beat was never seen. */
    public boolean beginsAtRest() {
        return marked.stream().noneMatch(one -> one.span().start() < 1);
    }

    static Holter read(Path header, Source source) {
        try (Recording recording = Recording.open(header)) {
            String name = recording.name();
            String patient = Patients.of(name);
            List<Annotation> marks = AnnotationFile.read(header.resolveSibling(name + source.marks))
                    .annotations();
            Holter holter = new Holter(
                    ALSO_EUROPEAN.getOrDefault(patient, patient),
                    source == Source.EUROPEAN
                            ? ExpertEpisode.european(marks, recording.annotationRateHz(), recording.seconds())
                            : ExpertEpisode.longTerm(marks, recording.annotationRateHz(), recording.seconds()),
                    new ArrayList<>(),
                    new ArrayList<>(),
                    new ArrayList<>(),
                    new ArrayList<>());
            Engine.run(recording, new Reader(holter, source, recording.layout().leads()));
            return holter;
        }
    }

    private static final class Reader implements Engine.Listener {
        private final Holter holter;
        private final Source source;
        private final List<String> signals;
        private final ReferenceBeats references = new ReferenceBeats(FeatureSet.values());
        private final Aihad aihad = new Aihad(true);
        private final Set<EpisodeKind> open = EnumSet.noneOf(EpisodeKind.class);
        private @Nullable AveragedBeat average;
        private long seen;

        Reader(Holter holter, Source source, List<String> signals) {
            this.holter = holter;
            this.source = source;
            this.signals = signals;
        }

        @Override
        public void onBeat(Beat beat, Complex single) {
            if (!LeadBeat.classifiable(beat) || seen++ % source.keptOneIn != 0) {
                return;
            }
            Map<Integer, Map<FeatureSet, double[]>> leads = new TreeMap<>();
            for (int lead = 0; lead < single.leads().size(); lead++) {
                ReferenceBeat reference = references.of(single.leads().get(lead));
                int signal = signals.indexOf(single.leads().get(lead));
                if (reference != null && single.usable(lead) && signal >= 0) {
                    Map<FeatureSet, double[]> measured = new EnumMap<>(FeatureSet.class);
                    for (FeatureSet set : FeatureSet.values()) {
                        measured.put(set, set.of(new LeadBeat(beat, single, lead, reference)));
                    }
                    leads.put(signal, measured);
                    if (holter.specimens().size() < SPECIMENS) {
                        holter.specimens().add(new LeadBeat(beat, copy(single), lead, reference));
                    }
                }
            }
            if (!leads.isEmpty()) {
                holter.beats().add(new MeasuredBeat(beat.atMicros(), leads));
            }
        }

        @Override
        public void onAverage(AveragedBeat beat) {
            average = beat;
            if (source == Source.EUROPEAN) {
                aihad.byMixture(beat, open.isEmpty(), Methods.DEFAULT.anomalyFalseAlarmRate())
                        .ifPresent(holter.anomalies()::add);
            }
        }

        @Override
        public void onReference(AveragedBeat reference) {
            references.forget();
            aihad.relearn();
        }

        @Override
        public void onTrend(TrendPoint point) {
            if (average != null && average.atMicros() == point.atMicros()) {
                references.accept(point, average);
            }
        }

        @Override
        public void onEpisode(Episode episode) {
            if (episode.lead() != null) {
                return;
            }
            if (episode.open()) {
                open.add(episode.kind());
            } else {
                open.remove(episode.kind());
                holter.found().add(episode);
            }
        }

        private static Complex copy(Complex single) {
            float[][] levels =
                    Arrays.stream(single.microvolts()).map(float[]::clone).toArray(float[][]::new);
            return new Complex(single.sampleRateHz(), single.leads(), single.fiducial(), levels, single.usableLeads());
        }
    }
}

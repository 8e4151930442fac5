package org.isoline.lab.training.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isoline.ecg.advice.aihad.AihadSegment;
import org.isoline.ecg.advice.aihad.NerveActivity;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ingest.recording.Recording;

/** The PTB Diagnostic ECG Database (Bousseljot 1995): one folder for each patient. */
public final class Ptb {
    public static final String NAME = "PTB";
    public static final String CREDIT = "PTB Diagnostic ECG Database (Bousseljot 1995, ODC-By 1.0)";

    private static final String REASON = "Reason for admission:";

    /** The first ten seconds of a patient with infarction, or of a healthy control. */
    public record Ecg(String patient, boolean infarction, AveragedBeat average, AihadSegment segment) {
        public Optional<StandardBeat> leads() {
            return StandardBeat.twelveLeads(average);
        }
    }

    private Ptb() {}

    static List<Ecg> read(Path folder) {
        return Engine.each(Corpora.files(folder, ".hea"), Ptb::readOne).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Ecg> readOne(Path header) {
        try (Recording recording = Recording.open(header)) {
            String reason = recording.comments().stream()
                    .filter(line -> line.contains(REASON))
                    .findFirst()
                    .orElse("");
            boolean infarction = reason.contains("Myocardial infarction");
            if (!infarction && !reason.contains("Healthy control")) {
                return Optional.empty();
            }
            String patient = String.valueOf(header.toAbsolutePath().getParent());
            NerveActivity nerve = new NerveActivity(recording.layout(), 0);
            List<Ecg> found = new ArrayList<>();
            Engine.run(recording, new Engine.Listener() {
                @Override
                public void onBlock(SampleBlock block) {
                    nerve.accept(block);
                }

                @Override
                public void onAverage(AveragedBeat average) {
                    found.add(new Ecg(patient, infarction, average, AihadSegment.of(average, nerve)));
                }
            });
            return found.stream().findFirst();
        }
    }
}

package org.isoline.ecg.safety.st.stemi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.safety.st.stemi.AcuteInfarctionModel.LeadSet;
import org.isoline.ecg.snapshot.Fields;
import org.junit.jupiter.api.Test;

class StemiTrackerTest {
    private static final AcuteInfarctionModel ACUTE = scoring(2);
    private static final AcuteInfarctionModel IN_DOUBT = scoring(0.2);
    private static final AcuteInfarctionModel LOOK_ALIKE = scoring(-1);

    private StemiTracker tracker = new StemiTracker();
    private int second;

    /** A model of one leaf, which says the same of every beat. */
    private static AcuteInfarctionModel scoring(double score) {
        ModelFile file = ModelFile.create(AcuteInfarctionModel.NAME, "nobody");
        for (LeadSet leads : LeadSet.values()) {
            ModelFile part = file.part(leads.key()).put("acute-from", 1).put("doubtful-from", 0);
            part.part("infarction").put("roots", 0).put("nodes", -1, score, 0);
            part.part("acute").put("roots", 0).put("nodes", -1, 0, 0);
        }
        return new AcuteInfarctionModel(file);
    }

    /** Each average goes to a tracker that has only the saved state. */
    private void see(int averages, DrawnBeat beat, AcuteInfarctionModel model) {
        for (int i = 0; i < averages; i++) {
            Fields saved = Fields.of(tracker::transfer);
            tracker = new StemiTracker();
            tracker.transfer(saved);
            second += 10;
            tracker.accept(beat.at(second), PatientContext.UNKNOWN, model);
        }
    }

    private Optional<Likelihood> likelihood() {
        return tracker.state() instanceof StemiState.Met met ? Optional.of(met.likelihood()) : Optional.empty();
    }

    @Test
    void anEstablishedPatternOutlastsAFlickerAndALostLeadButNotARecovery() {
        see(5, new DrawnBeat().st(120, "V4", "V5"), IN_DOUBT);
        assertThat(StemiTracker.establishedPattern(tracker.state())).isEmpty();
        see(1, new DrawnBeat().st(120, "V4", "V5"), IN_DOUBT);
        see(1, new DrawnBeat().st(90, "V4", "V5"), IN_DOUBT);
        see(1, new DrawnBeat().off("V5"), IN_DOUBT);
        assertThat(StemiTracker.establishedPattern(tracker.state())).isPresent();

        see(1, new DrawnBeat(), IN_DOUBT);
        assertThat(tracker.state()).isEqualTo(StemiState.NOT_MET);
    }

    @Test
    void underTheCriteriaOnlyWhatLooksAcuteCounts() {
        DrawnBeat slight = new DrawnBeat().st(70, "III", "aVF");
        see(7, slight, IN_DOUBT);
        assertThat(likelihood()).isEmpty();
        see(9, slight, ACUTE);
        assertThat(likelihood()).contains(Likelihood.ACUTE);
        see(1, slight.off("V1").off("V2").off("V3").off("aVL"), ACUTE);
        assertThat(likelihood()).contains(Likelihood.ACUTE);
    }

    @Test
    void noScoreMakesAPatternOfALevelSegment() {
        see(7, new DrawnBeat().st(40, "III", "aVF"), ACUTE);

        assertThat(likelihood()).isEmpty();
    }

    @Test
    void oneOddAverageDoesNotTurnALookAlikeIntoAnInfarction() {
        DrawnBeat beat = new DrawnBeat().st(150, "V4", "V5");
        see(7, beat, LOOK_ALIKE);
        see(1, beat, ACUTE);

        assertThat(likelihood()).contains(Likelihood.LOOK_ALIKE);
        assertThat(StemiTracker.establishedPattern(tracker.state())).isEmpty();
    }

    @Test
    void norDoLeadsThatComeOff() {
        DrawnBeat beat = new DrawnBeat().st(150, "V4", "V5");
        see(7, beat, LOOK_ALIKE);
        see(7, beat.off("V1").off("V2").off("V3"), LOOK_ALIKE);

        assertThat(likelihood()).contains(Likelihood.LOOK_ALIKE);
    }

    @Test
    void aTachycardiaNeedsMoreEvidenceToBeHighButStillPages() {
        see(7, new DrawnBeat().st(150, "V4", "V5").rrMillis(400), scoring(1.5));

        assertThat(likelihood()).contains(Likelihood.DOUBTFUL);
    }

    @Test
    void aLargeElevationIsNeverDismissed() {
        see(7, new DrawnBeat().st(450, "V4", "V5"), LOOK_ALIKE);

        assertThat(likelihood()).contains(Likelihood.DOUBTFUL);
    }

    @Test
    void pacedBeatsInTwoLeadsAreALookAlike() {
        DrawnBeat paced = new DrawnBeat().st(150, "V5").origin(AveragedBeat.Origin.PACED);
        List.of("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V3", "V4", "V6").forEach(paced::off);
        see(7, paced, ACUTE);

        assertThat(likelihood()).contains(Likelihood.LOOK_ALIKE);
    }

    @Test
    void whatTheModelCannotSeeIsLeftToTheCriteria() {
        see(7, new DrawnBeat().st(150, "V4", "V5").off("V1").off("V2").off("V3"), LOOK_ALIKE);

        assertThat(likelihood()).contains(Likelihood.ACUTE);
    }
}

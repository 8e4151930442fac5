package org.isoline.ecg.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.TrueBeat;
import org.isoline.ecg.st.TrendPoint;

/** Everything that a {@link BedMonitor} reported. Times are seconds from the first sample. */
public final class RecordedResults implements MonitorListener {
    private final List<TypedBeat> beats = new ArrayList<>();
    private final List<RhythmStatus> statuses = new ArrayList<>();
    private final List<TrendPoint> trend = new ArrayList<>();
    private final List<Episode> episodes = new ArrayList<>();

    public static RecordedResults of(Script script) {
        return of(script, QrsMethod.ISOLINE);
    }

    public static RecordedResults of(Script script, QrsMethod method) {
        return of(script.layout(), List.of(script.block()), method);
    }

    public static RecordedResults of(Tracing tracing) {
        return of(tracing.layout(), List.of(tracing.block()), QrsMethod.ISOLINE);
    }

    static RecordedResults of(SignalLayout layout, List<SampleBlock> blocks, QrsMethod method) {
        RecordedResults findings = new RecordedResults();
        BedMonitor monitor = new BedMonitor(AnalysisSettings.DEFAULT.withQrsMethod(method));
        monitor.startStream(layout, 0);
        blocks.forEach(block -> monitor.accept(block, findings));
        monitor.finish(findings);
        return findings;
    }

    @Override
    public void onTypedBeat(TypedBeat beat) {
        beats.add(beat);
    }

    @Override
    public void onRhythm(RhythmStatus status) {
        statuses.add(status);
    }

    @Override
    public void onTrend(TrendPoint point) {
        trend.add(point);
    }

    @Override
    public void onEpisode(Episode episode) {
        episodes.add(episode);
    }

    public List<TypedBeat> beats() {
        return beats;
    }

    public List<TypedBeat> beatsBetween(double from, double to) {
        return beats.stream()
                .filter(beat -> beat.atMicros() >= from * 1e6 && beat.atMicros() < to * 1e6)
                .toList();
    }

    /** The one beat that was found inside a true QRS complex. */
    public TypedBeat beatAt(TrueBeat truth) {
        List<TypedBeat> found = beatsBetween(truth.qrsOnsetSeconds() - 0.02, truth.jSeconds() + 0.02);
        assertThat(found).as("beats at %s", truth).hasSize(1);
        return found.get(0);
    }

    public List<RhythmStatus> statuses() {
        return statuses;
    }

    /** The first status at or after this time. */
    public RhythmStatus statusAt(double seconds) {
        return statuses.stream()
                .filter(status -> status.atMicros() >= seconds * 1e6)
                .findFirst()
                .orElseThrow();
    }

    /** The life-threatening rhythms that were reported, in order. */
    public List<Rhythm> emergencies() {
        return statuses.stream()
                .map(RhythmStatus::rhythm)
                .filter(rhythm -> rhythm == Rhythm.ASYSTOLE || rhythm.ventricular())
                .distinct()
                .toList();
    }

    /** When this rhythm was first reported; infinite if never. */
    public double first(Rhythm rhythm) {
        return statuses.stream()
                .filter(status -> status.rhythm() == rhythm)
                .mapToDouble(status -> status.atMicros() / 1e6)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    List<TrendPoint> trend() {
        return trend;
    }

    TrendPoint.Lead lastLevels(String lead) {
        return trend.get(trend.size() - 1).leads().stream()
                .filter(levels -> levels.name().equals(lead))
                .findFirst()
                .orElseThrow();
    }

    List<Episode> episodes() {
        return episodes;
    }
}

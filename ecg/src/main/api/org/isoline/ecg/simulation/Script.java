package org.isoline.ecg.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.ecg.simulation.Scenario.Interference;
import org.isoline.ecg.simulation.Scenario.Mechanism;
import org.isoline.ecg.simulation.Scenario.Ramp;
import org.isoline.ecg.simulation.Scenario.Rhythm;
import org.isoline.ecg.simulation.TrueBeat.Origin;

/**
 * What happens to a simulated patient. Rhythms take time; everything else starts at the point reached and holds until
 * it is changed.
 *
 * <pre>{@code
 * Script.patient(7).sinus(ofSeconds(90))
 *         .elevation(INFERIOR, 300, ofSeconds(20)).sinus(ofMinutes(2))
 *         .recovery(ofSeconds(20)).sinus(ofMinutes(1))
 *         .asystole(ofSeconds(6)).sinus(ofMinutes(1))
 *         .blocks(250);
 * }</pre>
 *
 * <p>Unless told otherwise it gives 12 leads at 250 Hz and 2.5 µV a count, with 8 µV of noise and 60 µV of wander.
 */
public final class Script {
    /** Demand ischemia does not localise: most in V4 to V6 and II, mirrored in aVR. */
    private static final LeadVector SUBENDOCARDIAL = LeadVector.of(-0.4, -0.6, 0.1, -0.2, -0.6, -0.9, -1, -0.8);

    private static final LeadVector POSTURAL_ST = LeadVector.of(-0.4, 0.6, 0.3, 0.7, 0.9, 1, 0.8, 0.6);
    private static final double FACING_WEIGHT = 0.7;
    private static final double MAX_PER_MINUTE = 350;

    private final Scenario course;
    private List<String> leads =
            Arrays.stream(StandardLead.values()).map(StandardLead::label).toList();
    private double sampleRateHz = 250;
    private double microvoltsPerUnit = 2.5;
    private Duration duration = Duration.ZERO;

    private Script(long seed) {
        course = Scenario.resting(seed);
    }

    /** The seed decides the resting rate (60 to 85), the axis, the waves' sizes, the intervals and the noise. */
    public static Script patient(long seed) {
        return new Script(seed);
    }

    /** Any of the standard leads, in any order, for the whole script. */
    public Script leads(String... names) {
        leads = standard(names);
        return this;
    }

    /** For the whole script. */
    public Script sampleRateHz(double hertz) {
        sampleRateHz = hertz;
        return this;
    }

    /** For the whole script. */
    public Script microvoltsPerUnit(double microvolts) {
        microvoltsPerUnit = microvolts;
        return this;
    }

    /** At the patient's resting rate. */
    public Script sinus(Duration length) {
        return sinus(length, restingRate());
    }

    public Script sinus(Duration length, double perMinute) {
        return play(length, new Rhythm(Mechanism.SINUS, perMinute));
    }

    /** Sinus rhythm in which every nth beat is early and wide, with a compensatory pause; 2 is bigeminy. */
    public Script ventricularEctopics(Duration length, int everyNth) {
        return play(length, new Rhythm(Mechanism.SINUS, restingRate(), Origin.VENTRICULAR, everyNth));
    }

    /** Sinus rhythm in which every nth beat is early and narrow, after an inverted P wave. */
    public Script supraventricularEctopics(Duration length, int everyNth) {
        return play(length, new Rhythm(Mechanism.SINUS, restingRate(), Origin.SUPRAVENTRICULAR, everyNth));
    }

    /** Narrow beats at irregular intervals and this mean rate, over f waves. As no beat is early, all count as sinus. */
    public Script atrialFibrillation(Duration length, double perMinute) {
        return play(length, new Rhythm(Mechanism.ATRIAL_FIBRILLATION, perMinute));
    }

    /** Narrow, regular beats after inverted P waves, which begin and end abruptly. */
    public Script supraventricularTachycardia(Duration length, double perMinute) {
        return play(length, new Rhythm(Mechanism.SUPRAVENTRICULAR_TACHYCARDIA, perMinute));
    }

    /** Makes the QTc this much longer than the patient's own, which is 390 to 425 ms. */
    public Script qtProlongation(Duration longer) {
        course.qtProlongationSeconds().set(now(), longer.toNanos() / 1e9);
        return this;
    }

    public Script ventricularTachycardia(Duration length, double perMinute) {
        return play(length, new Rhythm(Mechanism.VENTRICULAR_TACHYCARDIA, perMinute));
    }

    /** Exactly this many ventricular beats in a row. */
    public Script ventricularRun(int beats, double perMinute) {
        return ventricularTachycardia(Duration.ofNanos(Math.round(beats * 60e9 / perMinute)), perMinute);
    }

    public Script ventricularFibrillation(Duration length) {
        return play(length, new Rhythm(Mechanism.VENTRICULAR_FIBRILLATION, restingRate()));
    }

    /** Ventricular pacing: a spike, then a wide beat. */
    public Script paced(Duration length, double perMinute) {
        return play(length, new Rhythm(Mechanism.PACED, perMinute));
    }

    /** Atrial pacing: a spike, then a P wave and a narrow beat, which counts as sinus. */
    public Script atrialPaced(Duration length, double perMinute) {
        return play(length, new Rhythm(Mechanism.ATRIAL_PACED, perMinute));
    }

    /** Dual-chamber pacing: two spikes 180 ms apart, then a wide beat. */
    public Script dualPaced(Duration length, double perMinute) {
        return play(length, new Rhythm(Mechanism.DUAL_PACED, perMinute));
    }

    /** Spreads each spike into 130 ms of ringing, as many monitors' filters do. It needs 200 samples a second or more. */
    public Script ringingSpikes() {
        course.ringingSpikes().set(now(), true);
        return this;
    }

    /** Spikes and no beats. */
    public Script pacedWithoutCapture(Duration length, double perMinute) {
        return play(length, new Rhythm(Mechanism.PACED_WITHOUT_CAPTURE, perMinute));
    }

    /** No beats; noise and wander go on. The pause between beats is longer by one or two cycles. */
    public Script asystole(Duration length) {
        return play(length, new Rhythm(Mechanism.ASYSTOLE, restingRate()));
    }

    /** Moves ST, from the J point on, to this far above rest in the territory's best lead; opposite leads go down. */
    public Script elevation(Territory territory, double microvolts, Duration ramp) {
        return shift(course.stShift(), territory.pattern().times(microvolts), ramp);
    }

    /** Moves ST to this far below rest in V5, and less so in V3 to V6, I and II; aVR goes up by half as much. */
    public Script depression(double microvolts, Duration ramp) {
        return shift(course.stShift(), SUBENDOCARDIAL.times(microvolts), ramp);
    }

    /** Turns T to this far below the baseline in the leads that face the territory (of I, II and V1 to V6). */
    public Script tInversion(Territory territory, double depthMicrovolts, Duration ramp) {
        LeadVector t = course.posture().at(now()).t();
        LeadVector change = LeadVector.from(lead -> {
            double facing = Math.max(0, Math.min(1, territory.pattern().get(lead) / FACING_WEIGHT));
            return -facing * (depthMicrovolts + t.get(lead));
        });
        return shift(course.tShift(), change, ramp);
    }

    /** Makes T this many times as tall as the largest wave of the QRS, in I, II and V1 to V6. */
    public Script tallT(double timesQrs, Duration ramp) {
        Heart.Waves waves = course.posture().at(now());
        LeadVector change = LeadVector.from(lead -> {
            double qrs = Math.max(waves.freeWall().get(lead), -waves.base().get(lead));
            return timesQrs * qrs - waves.t().get(lead);
        });
        return shift(course.tShift(), change, ramp);
    }

    /** Brings ST and T back to rest. */
    public Script recovery(Duration ramp) {
        return shift(course.stShift(), LeadVector.ZERO, ramp).shift(course.tShift(), LeadVector.ZERO, ramp);
    }

    /** The patient turns over: from one beat to the next the QRS axis turns, and ST steps by this much in III and V4. */
    public Script postureChange(double stMicrovolts) {
        Heart.Waves turned = course.heart().resting().turned(35, -0.9);
        course.posture().set(now(), turned.withSt(turned.st().plus(POSTURAL_ST.times(stMicrovolts))));
        return this;
    }

    public Script postureRestored() {
        course.posture().set(now(), course.heart().resting());
        return this;
    }

    /** These leads, and no others, give missing samples; with no names, all of them do. */
    public Script leadOff(String... names) {
        return withLeadsOff(Set.copyOf(names.length == 0 ? leads : standard(names)));
    }

    public Script leadsOn() {
        return withLeadsOff(Set.of());
    }

    /** White noise, independent in I, II and V1 to V6. */
    public Script noise(double rmsMicrovolts) {
        Interference was = course.interference().at(now());
        return interfere(new Interference(rmsMicrovolts, was.wander(), was.mainsHz(), was.mains(), was.leadsOff()));
    }

    /** Baseline wander from breathing and from slower drift. */
    public Script wander(double peakMicrovolts) {
        Interference was = course.interference().at(now());
        return interfere(new Interference(was.noise(), peakMicrovolts, was.mainsHz(), was.mains(), was.leadsOff()));
    }

    public Script mains(double hertz, double peakMicrovolts) {
        Interference was = course.interference().at(now());
        return interfere(new Interference(was.noise(), was.wander(), hertz, peakMicrovolts, was.leadsOff()));
    }

    /** Beats a minute. */
    public double restingRate() {
        return course.heart().restingRate();
    }

    /** The length so far. */
    public Duration duration() {
        return duration;
    }

    /** The length so far, in samples of one lead. */
    public long samples() {
        return Math.round(now() * sampleRateHz);
    }

    public SignalLayout layout() {
        return new SignalLayout(sampleRateHz, leads, Collections.nCopies(leads.size(), microvoltsPerUnit));
    }

    /** An endless source of samples, from the script's start. Later changes to the script do not reach it. */
    public Simulator start() {
        return new Simulator(course.copy(), layout());
    }

    /** The whole script as one block. */
    public SampleBlock block() {
        return start().next(Math.toIntExact(samples()));
    }

    /** The whole script in blocks of one size, but for the last. */
    public List<SampleBlock> blocks(int samplesEach) {
        Simulator simulator = start();
        List<SampleBlock> blocks = new ArrayList<>();
        while (simulator.position() < samples()) {
            blocks.add(simulator.next((int) Math.min(samplesEach, samples() - simulator.position())));
        }
        return blocks;
    }

    /** Every beat that starts within the script, also while its leads are off. */
    public List<TrueBeat> beats() {
        List<TrueBeat> beats = new ArrayList<>();
        new BeatTrain(course, sampleRateHz).advanceTo(now(), beats::add, waves -> {});
        return beats;
    }

    private Script play(Duration length, Rhythm rhythm) {
        if (length.isNegative() || !(rhythm.perMinute() > 0 && rhythm.perMinute() <= MAX_PER_MINUTE)) {
            throw new IllegalArgumentException("cannot play %s at %s a minute".formatted(length, rhythm.perMinute()));
        }
        course.rhythm().set(now(), rhythm);
        duration = duration.plus(length);
        return this;
    }

    private Script shift(Timeline<Ramp> shift, LeadVector target, Duration ramp) {
        shift.set(now(), new Ramp(now(), ramp.toNanos() / 1e9, shift.at(now()).at(now()), target));
        return this;
    }

    private Script withLeadsOff(Set<String> off) {
        Interference was = course.interference().at(now());
        return interfere(new Interference(was.noise(), was.wander(), was.mainsHz(), was.mains(), off));
    }

    private Script interfere(Interference interference) {
        course.interference().set(now(), interference);
        return this;
    }

    private double now() {
        return duration.toNanos() / 1e9;
    }

    private static List<String> standard(String... names) {
        for (String name : names) {
            if (StandardLead.labelled(name).isEmpty()) {
                throw new IllegalArgumentException("only the twelve standard leads can be simulated, not " + name);
            }
        }
        return List.of(names);
    }
}

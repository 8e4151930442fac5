package org.isoline.ecg.safety.st.reference;

import java.util.List;
import org.isoline.ecg.snapshot.Fields;

/**
 * What is normal for one lead of one patient, and its latest readings.
 *
 * <p>The numbers were set by inspection of the Long-Term ST Database.
 */
public final class LeadReference {
    /** Readings further apart cannot show that a change came within seconds. */
    private static final long LONGEST_TURN_MICROS = 90_000_000;

    /** But beats of a new shape go unmeasured for minutes, until they have come to prevail. */
    private static final long LONGEST_RESHAPING_MICROS = 600_000_000;

    private static final float MICROS_PER_HOUR = 3.6e9f;
    /** However many steps there are, together they may raise or lower the ST reference by no more. */
    private static final float MOST_STEPPED_MICROVOLTS = 350;

    private static final float LEAST_STEP_MICROVOLTS = 30;
    private static final float LEAST_T_STEP_MICROVOLTS = 80;

    /** ST rises as the resting rate falls, as in sleep, so each beat a minute less lets the reference rise further. */
    private static final float RISE_MICROVOLTS_PER_BEAT = 3;

    private static final float MOST_HEADROOM_MICROVOLTS = 60;

    private final ReferenceLevel st = new ReferenceLevel(DriftLimits.ST);
    private final ReferenceLevel t = new ReferenceLevel(DriftLimits.T);
    private final ReferenceLevel heartRate = new ReferenceLevel(DriftLimits.HEART_RATE);
    private final SecondaryChange secondary = new SecondaryChange();
    private final StepWindow recentSt = new StepWindow();
    private final StepWindow recentT = new StepWindow();
    private final StepWindow recentTop = new StepWindow();
    private final StepWindow recentBottom = new StepWindow();
    private final List<ReferenceLevel> references = List.of(st, t, heartRate);
    private final List<StepWindow> windows = List.of(recentSt, recentT, recentTop, recentBottom);
    private long lastMicros;
    private boolean current;
    private boolean reshaped;
    private float stepped;

    public boolean learnt() {
        return st.learnt();
    }

    public float stLevel() {
        return st.level();
    }

    public float tLevel() {
        return t.level();
    }

    /** Whether a reading at this time is near enough to the last one to show that a change came within seconds. */
    public boolean followsOn(long atMicros) {
        return Math.abs(atMicros - lastMicros) <= (reshaped ? LONGEST_RESHAPING_MICROS : LONGEST_TURN_MICROS);
    }

    /**
     * Notes a reading, and learns from it if it is one of the first.
     *
     * @param free false during an episode or an alarm
     */
    public void observe(long atMicros, LeadLevels reading, boolean free) {
        long gapMicros = Math.abs(atMicros - lastMicros);
        if (!followsOn(atMicros)) {
            windows.forEach(StepWindow::clear);
        }
        if (gapMicros > LONGEST_TURN_MICROS) {
            references.forEach(reference -> reference.afterGap(gapMicros / MICROS_PER_HOUR));
        }
        if (gapMicros > LONGEST_RESHAPING_MICROS) {
            secondary.afterGap(reading);
        }
        secondary.observe(reading, free);
        lastMicros = atMicros;
        current = true;
        reshaped = false;
        recentSt.add(reading.st());
        recentT.add(reading.t());
        recentTop.add(reading.top());
        recentBottom.add(reading.bottom());
        if (!learnt()) {
            drift(reading, 1, 1);
        }
    }

    /** Notes that the next reading is of another shape of beat. */
    public void changeShape() {
        reshaped = true;
    }

    /** Notes an average in which this lead could not be read. */
    public void skip() {
        current = false;
    }

    /** ST, T and the rate less the reference and any {@link SecondaryChange}; the rest is as it was. */
    public LeadLevels changeOf(LeadLevels reading) {
        float stChange = reading.st() - st.level();
        float tChange = reading.t() - t.level();
        return new LeadLevels(
                stChange - secondary.ofSt(stChange, reading),
                reading.stSlopePerSecond(),
                tChange - secondary.ofT(tChange),
                reading.qrsArea(),
                reading.top(),
                reading.bottom(),
                reading.heartRate() - heartRate.level());
    }

    /** Drifts towards a reading. Each freedom is from 0, which holds that part still, to 1. */
    public void drift(LeadLevels reading, float stFreedom, float tFreedom) {
        float headroom =
                Math.max(0, Math.min(-heartRate.drifted() * RISE_MICROVOLTS_PER_BEAT, MOST_HEADROOM_MICROVOLTS));
        LeadLevels change = changeOf(reading);
        secondary.drift(reading, reading.st() - st.level());
        st.follow(st.level() + change.st(), stFreedom, headroom);
        heartRate.follow(reading.heartRate(), stFreedom);
        t.follow(t.level() + change.t(), tFreedom);
    }

    /** Takes the ST step of a {@link PostureDetector} change into the reference, and tells whether there was one. */
    public boolean stepSt() {
        float step = stepOf(recentSt, st, LEAST_STEP_MICROVOLTS);
        step = Math.max(-MOST_STEPPED_MICROVOLTS, Math.min(stepped + step, MOST_STEPPED_MICROVOLTS)) - stepped;
        stepped += step;
        st.step(step);
        if (step != 0) {
            secondary.step();
        }
        return step != 0;
    }

    /** The same for the T wave. */
    public boolean stepT() {
        float step = stepOf(recentT, t, LEAST_T_STEP_MICROVOLTS);
        t.step(step);
        return step != 0;
    }

    public void transfer(Fields fields) {
        fields.group("st", st::transfer);
        fields.group("t", t::transfer);
        fields.group("heartRate", heartRate::transfer);
        fields.group("recentSt", recentSt::transfer);
        fields.group("recentT", recentT::transfer);
        fields.group("recentTop", recentTop::transfer);
        fields.group("recentBottom", recentBottom::transfer);
        fields.group("secondary", secondary::transfer);
        lastMicros = fields.transfer("lastMicros", lastMicros);
        current = fields.transfer("current", current);
        reshaped = fields.transfer("reshaped", reshaped);
        stepped = fields.transfer("stepped", stepped);
    }

    boolean comparable() {
        return current && recentSt.full();
    }

    StepWindow recentSt() {
        return recentSt;
    }

    StepWindow recentTop() {
        return recentTop;
    }

    StepWindow recentBottom() {
        return recentBottom;
    }

    /** A deviation from before the step is kept, and a step that leads back to the reference moves nothing. */
    private float stepOf(StepWindow recent, ReferenceLevel reference, float least) {
        if (!comparable()) {
            return 0;
        }
        float before = recent.before() - reference.level();
        float after = recent.after() - reference.level();
        float kept = before * after > 0 ? Math.copySign(Math.min(Math.abs(before), Math.abs(after)), after) : 0;
        if (Math.abs(after - kept) < least) {
            return 0;
        }
        recent.level();
        return after - kept;
    }
}

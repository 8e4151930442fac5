package org.isoline.ecg.safety.st.stemi;

/** Whether there is a {@link StemiReading} now. Holding them for a time is the alarm's business. */
public sealed interface StemiState {
    StemiState NOT_MET = new NotMet();

    /** Not met, or nothing has been measured yet. */
    record NotMet() implements StemiState {
        @Override
        public boolean suspected() {
            return false;
        }
    }

    /**
     * Met without a break from {@code sinceMicros} to {@code confirmedMicros}, the end of the newest averaged beat that
     * could be judged. It stays met while nothing can be judged: noise is no recovery.
     */
    record Met(long sinceMicros, long confirmedMicros, StemiPattern pattern, Likelihood likelihood)
            implements StemiState {
        @Override
        public boolean suspected() {
            return likelihood != Likelihood.LOOK_ALIKE;
        }
    }

    /** Whether it is met, and no look-alike explains it. */
    boolean suspected();
}

package org.isoline.processors.stay;

import java.util.Map;

/** Remembers for a day which stays have ended, so that what was still under way does not begin them again. */
public final class EndedStays {
    private static final long REMEMBERED_MICROS = 24 * 3600 * 1_000_000L;

    /** Whoever still sends under the stay after this long has a patient there, who must not go unwatched. */
    private static final long UNDER_WAY_MICROS = 60_000_000;

    private final StayStore store;
    private final Map<String, Long> endedMicros;

    public EndedStays(StayStore store) {
        this.store = store;
        endedMicros = store.endings();
    }

    /** False when this very end is known already. */
    public boolean add(String stay, long atMicros) {
        if (atMicros <= endedMicros.getOrDefault(stay, Long.MIN_VALUE)) {
            return false;
        }
        endedMicros.put(stay, atMicros);
        store.saveEnding(stay, atMicros);
        return true;
    }

    /** Whether something that was sent at this time belongs to a stay that is over. */
    public boolean bars(String stay, long sentMicros) {
        Long ended = endedMicros.get(stay);
        return ended != null && sentMicros < ended + UNDER_WAY_MICROS;
    }

    public void expire(long nowMicros) {
        endedMicros.entrySet().removeIf(ending -> {
            boolean old = nowMicros - ending.getValue() > REMEMBERED_MICROS;
            if (old) {
                store.removeEnding(ending.getKey());
            }
            return old;
        });
    }
}

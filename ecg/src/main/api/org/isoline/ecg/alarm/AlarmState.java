package org.isoline.ecg.alarm;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.isoline.ecg.Internal;

/**
 * Where an alarm is in its life.
 *
 * <pre>
 * PENDING ─► ACTIVE ◄──► ACKNOWLEDGED
 *             ▲  ▲          ▲    ▲          Every state can lead to CLEARED,
 *             │  └► PAUSED ─┘    │          and a PENDING alarm to PAUSED, or to
 *             │       ▲▼         │          ACKNOWLEDGED if its event has been.
 *             └────► LATCHED ────┘
 * </pre>
 */
public enum AlarmState {
    /** Seen, but not for long enough. Nobody is told. */
    PENDING,
    /** Sounding. */
    ACTIVE,
    /** Silent, until it worsens, spreads, ends or reminds. */
    ACKNOWLEDGED,
    /** Silent, until the pause ends or its priority rises. */
    PAUSED,
    /** Over, but too grave to go before someone has seen it, or likely to come back. */
    LATCHED,
    CLEARED;

    /** The one table of legal moves. */
    @Internal
    public Set<AlarmState> successors() {
        return switch (this) {
            case PENDING -> EnumSet.of(ACTIVE, ACKNOWLEDGED, PAUSED, CLEARED);
            case ACTIVE -> EnumSet.of(ACKNOWLEDGED, PAUSED, LATCHED, CLEARED);
            case ACKNOWLEDGED -> EnumSet.of(ACTIVE, CLEARED);
            case PAUSED -> EnumSet.of(ACTIVE, ACKNOWLEDGED, LATCHED, CLEARED);
            case LATCHED -> EnumSet.of(ACTIVE, ACKNOWLEDGED, PAUSED, CLEARED);
            case CLEARED -> EnumSet.noneOf(AlarmState.class);
        };
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package org.isoline.platform.role;

import java.util.Optional;

/** A running part of Isoline: gateway, processor, pager or station. Health is asked from any thread. */
public interface Role extends AutoCloseable {
    String name();

    /** Why it cannot do its job just now, or empty when it can. */
    Optional<String> whyNotReady();

    /** Why only a restart can help, or empty. */
    Optional<String> whyDead();

    /** Finishes or stores the work in hand, then stops. */
    @Override
    void close();
}

package org.isoline.platform.job;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** Long work that one role offers through another's routes. Any thread may ask about it or cancel it while it runs. */
public interface BackgroundJob extends Runnable {
    void cancel();

    /** Its progress and, once it has {@code "done": true}, its result or its error. */
    ObjectNode describe();
}

package org.isoline.ops.wiring;

import java.util.Locale;
import org.isoline.platform.http.HttpSettings;

/** The roles that a process can take on. Each has a port of its own, so that they can share a machine. */
public enum NodeRole {
    GATEWAY(8090),
    PROCESSOR(8091),
    PAGER(8092),
    STATION(HttpSettings.DEFAULT.port());

    private final int defaultPort;

    NodeRole(int defaultPort) {
        this.defaultPort = defaultPort;
    }

    public int defaultPort() {
        return defaultPort;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}

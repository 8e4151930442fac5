package org.isoline.ops.wiring;

/** Where an embedded broker and its registry listen. Both are on loopback. */
public record ClusterAddress(int kafkaPort, int registryPort) {
    /** Port 0 stands for any free one. */
    public static final ClusterAddress ANY = new ClusterAddress(0, 0);

    public String bootstrapServers() {
        return "127.0.0.1:" + kafkaPort;
    }

    public String registryUrl() {
        return "http://127.0.0.1:" + registryPort;
    }
}

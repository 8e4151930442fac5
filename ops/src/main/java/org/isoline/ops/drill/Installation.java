package org.isoline.ops.drill;

import java.time.Duration;
import java.util.Map;
import org.isoline.kafka.cluster.Cluster;

/** A running installation that the drill feeds, and whose topics and pages it reads. */
interface Installation extends AutoCloseable {
    String TOKEN = "drill-token-for-loopback-only";
    Map<String, String> ENVIRONMENT =
            Map.of("ISOLINE_API_TOKEN", TOKEN, "ISOLINE_WEBHOOK_SECRET", "whsec_ZHJpbGwtc2VjcmV0LW9mLTI0LWJ5dGVz");
    /** Long, so that a starved machine fails no drill. */
    Duration PATIENCE = Duration.ofMinutes(4);

    /** Takes samples. */
    ApiClient gateway();

    Cluster cluster();

    @Override
    void close();
}

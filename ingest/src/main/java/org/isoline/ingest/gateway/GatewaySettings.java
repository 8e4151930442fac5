package org.isoline.ingest.gateway;

import java.time.Duration;
import org.isoline.ingest.stay.Wards;
import org.isoline.platform.config.Section;

/**
 * The {@code gateway} section of the configuration.
 *
 * @param handover how long after a discharge or transfer the bed's signal may stop without an alarm
 */
public record GatewaySettings(long spoolBytes, Duration handover, Wards wards) {
    private static final int DEFAULT_SPOOL_MIB = 1024;
    private static final Duration DEFAULT_HANDOVER = Duration.ofMinutes(5);

    public static GatewaySettings read(Section gateway) {
        return new GatewaySettings(
                (long) gateway.integer("spool-mib", 1, 1 << 20).orElse(DEFAULT_SPOOL_MIB) << 20,
                gateway.duration("handover").orElse(DEFAULT_HANDOVER),
                Wards.read(gateway.section("wards")));
    }
}

package org.isoline.ingest.gateway;

import java.time.Duration;
import java.util.Optional;
import org.isoline.ingest.hl7.Hl7Settings;
import org.isoline.ingest.mqtt.MqttSettings;
import org.isoline.ingest.stay.Wards;
import org.isoline.platform.config.Section;

/**
 * The {@code gateway} section of the configuration.
 *
 * @param handover how long after a discharge or transfer the bed's signal may stop without an alarm
 */
public record GatewaySettings(
        long spoolBytes, Duration handover, Wards wards, Optional<Hl7Settings> hl7, Optional<MqttSettings> mqtt) {
    private static final int DEFAULT_SPOOL_MIB = 1024;
    private static final Duration DEFAULT_HANDOVER = Duration.ofMinutes(5);

    public static GatewaySettings read(Section gateway) {
        return new GatewaySettings(
                (long) gateway.integer("spool-mib", 1, 1 << 20).orElse(DEFAULT_SPOOL_MIB) << 20,
                gateway.duration("handover").orElse(DEFAULT_HANDOVER),
                Wards.read(gateway.section("wards")),
                gateway.has("hl7") ? Optional.of(Hl7Settings.read(gateway.section("hl7"))) : Optional.empty(),
                gateway.has("mqtt") ? Optional.of(MqttSettings.read(gateway.section("mqtt"))) : Optional.empty());
    }
}

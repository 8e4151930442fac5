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
                isGiven(gateway, "hl7") ? Optional.of(Hl7Settings.read(gateway.section("hl7"))) : Optional.empty(),
                isGiven(gateway, "mqtt") ? Optional.of(MqttSettings.read(gateway.section("mqtt"))) : Optional.empty());
    }

    /** A key with nothing after it asks for that input with its defaults. */
    private static boolean isGiven(Section gateway, String input) {
        return gateway.has(input) || gateway.keys().stream().anyMatch(input::equalsIgnoreCase);
    }
}

package org.isoline.ingest.hl7;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.TroponinResult;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Tls;
import org.isoline.platform.input.BadInputException;

/** The {@code gateway.hl7} section of the configuration. */
public final class Hl7Settings {
    private static final int DEFAULT_PORT = 2575;
    private static final int DEFAULT_CONNECTIONS = 256;
    /** High-sensitivity troponin T and I. A LOINC code does not say whose assay it is. */
    private static final Map<String, String> LOINC_TROPONINS = Map.of("67151-1", "", "89579-7", "");

    final String host;
    final int port;
    final int maxConnections;
    final Optional<Tls> tls;
    final List<InetAddress> allowedSenders;
    private final List<DeviceProfile> devices;
    private final Set<String> monitoredUnits;
    private final Map<String, String> assayByCode = new HashMap<>(LOINC_TROPONINS);

    private Hl7Settings(Section hl7) {
        host = hl7.text("host").orElse("127.0.0.1");
        port = hl7.integer("port", 0, 65_535).orElse(DEFAULT_PORT);
        maxConnections = hl7.integer("max-connections", 1, 10_000).orElse(DEFAULT_CONNECTIONS);
        tls = Tls.forListener(hl7);
        allowedSenders = hl7.values("allowed-senders", Hl7Settings::address);
        devices = hl7.sections("devices").stream().map(DeviceProfile::read).toList();
        monitoredUnits = Set.copyOf(hl7.values("monitored-units", Identifiers::key));
        Section assays = hl7.section("troponin-assays");
        for (String code : assays.keys()) {
            try {
                assayByCode.put(
                        Identifiers.key(code),
                        TroponinResult.assay(assays.text(code).orElse("")));
            } catch (BadInputException unknown) {
                throw assays.problem(code, "is wrong: " + unknown.getMessage());
            }
        }
        boolean loopback = hl7.value("host", Hl7Settings::address)
                .map(InetAddress::isLoopbackAddress)
                .orElse(true);
        if (!loopback && allowedSenders.isEmpty() && tls.flatMap(Tls::trust).isEmpty()) {
            throw hl7.problem(
                    "host",
                    "is open to the network, and MLLP has no password: list allowed-senders, or ask for client certificates with tls.trusted-certificates");
        }
    }

    public static Hl7Settings read(Section hl7) {
        return new Hl7Settings(hl7);
    }

    DeviceProfile profileOf(Hl7Message.Segment header) {
        return devices.stream()
                .filter(profile -> profile.matches(header))
                .findFirst()
                .orElse(DeviceProfile.PLAIN);
    }

    boolean isMonitored(String unit) {
        return monitoredUnits.isEmpty() || monitoredUnits.contains(Identifiers.key(unit));
    }

    /** Present if the code is that of a troponin; empty text if its assay is not known. */
    Optional<String> assayOf(String code) {
        return Optional.ofNullable(assayByCode.get(Identifiers.key(code)));
    }

    private static InetAddress address(String name) {
        try {
            return InetAddress.getByName(name);
        } catch (UnknownHostException unknown) {
            throw new IllegalArgumentException(name + " is not a known name or address", unknown);
        }
    }
}

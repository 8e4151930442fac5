package org.isoline.alerting.hl7;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Tls;

/** A receiver's {@code status-reports} section: where its alert manager connects to. */
public record StatusListenerSettings(InetAddress host, int port, List<InetAddress> allowedSenders, Optional<Tls> tls) {
    static StatusListenerSettings read(Section section) {
        StatusListenerSettings settings = new StatusListenerSettings(
                section.value("host", StatusListenerSettings::address).orElse(InetAddress.getLoopbackAddress()),
                section.integer("port", 1, 65_535).orElseThrow(() -> section.problem("port", "is missing")),
                section.values("allowed-senders", StatusListenerSettings::address),
                Tls.forListener(section));
        if (!settings.host.isLoopbackAddress()
                && settings.allowedSenders.isEmpty()
                && settings.tls.flatMap(Tls::trust).isEmpty()) {
            throw section.problem(
                    "host",
                    "is open to the network, where anyone could silence alarms: list allowed-senders, or ask for client certificates with tls.trusted-certificates");
        }
        return settings;
    }

    private static InetAddress address(String name) {
        try {
            return InetAddress.getByName(name);
        } catch (UnknownHostException unknown) {
            throw new IllegalArgumentException(name + " is not a known name or address", unknown);
        }
    }
}

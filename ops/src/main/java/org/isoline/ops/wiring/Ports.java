package org.isoline.ops.wiring;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.platform.input.BadInputException;

/** Asks the system about ports. */
public final class Ports {
    private Ports() {}

    /** The port itself, or a free one for 0. A taken one is refused now, before anything slow has started. */
    static int claimable(String host, int port) {
        try (ServerSocket socket =
                new ServerSocket(port == 0 ? EmbeddedKafka.freePort() : port, 1, InetAddress.getByName(host))) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot listen on %s port %d (%s); choose another with --port"
                            .formatted(host, port, e.getMessage()),
                    e);
        }
    }

    public static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }
}

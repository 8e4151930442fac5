package org.isoline.ops.wiring;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Asks the system about loopback ports. */
public final class Ports {
    private Ports() {}

    public static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }
}

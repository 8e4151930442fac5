package org.isoline.ops.drill;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.utils.Utils;
import org.isoline.embedded.EmbeddedKafka;

/** One long-running command in a process of its own, with its own port and data folder. */
final class RoleProcess implements AutoCloseable {
    private final Path dataFolder;
    private final ApiClient api;
    private final ChildProcess process;

    /** Returns before it is ready. {@code name} names its data folder and log, both in {@code folder}. */
    RoleProcess(Path folder, String name, String command, List<String> flags) {
        dataFolder = folder.resolve(name);
        int port = EmbeddedKafka.freePort();
        api = new ApiClient(port, Installation.TOKEN);
        List<String> arguments = new ArrayList<>(
                List.of(command, "--data-dir", dataFolder.toString(), "--port", Integer.toString(port)));
        arguments.addAll(flags);
        process = ChildProcess.isoline(arguments, Installation.ENVIRONMENT, folder.resolve(name + ".log"));
    }

    ApiClient api() {
        return api;
    }

    Path dataFolder() {
        return dataFolder;
    }

    /** All that it has printed, in every life. */
    String output() {
        return process.output();
    }

    int awaitExit() {
        return process.awaitExit(Installation.PATIENCE);
    }

    void awaitReady() {
        boolean ready = Polling.within(Installation.PATIENCE, () -> {
            if (!process.isAlive()) {
                throw new IllegalStateException("a process ended by itself; see " + dataFolder + ".log");
            }
            return api.isReady();
        });
        if (!ready) {
            throw new IllegalStateException("a process is not ready (%s); see %s.log"
                    .formatted(api.get("/ready").body().strip(), dataFolder));
        }
    }

    /** Kills it first, if it runs. Returns before it is ready. */
    void restart() {
        process.restart();
    }

    void killAndRecover() {
        restart();
        awaitReady();
    }

    void terminate() {
        int status = process.terminate();
        if (status != 0) {
            throw new IllegalStateException("SIGTERM gave exit status " + status + "; see " + dataFolder + ".log");
        }
    }

    void killAndDeleteState() {
        process.kill();
        try {
            Utils.delete(dataFolder.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As {@code kill -9} does. */
    @Override
    public void close() {
        process.kill();
    }
}

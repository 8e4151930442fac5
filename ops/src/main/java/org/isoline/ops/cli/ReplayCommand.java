package org.isoline.ops.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.isoline.ingest.feed.Feed;
import org.isoline.ingest.feed.Player;
import org.isoline.ingest.recording.Recording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code isoline replay}. */
@Command(name = "replay", description = "Plays a recording into a running Isoline, as the signal of one bed.")
final class ReplayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A recording, in any format that 'analyze' reads.")
    private Path file = Path.of("");

    @Option(names = "--bed", paramLabel = "BED", description = "Default: the recording's name.")
    private @Nullable String bed;

    @Option(names = "--speed", paramLabel = "X|max", description = "Times real time. Default: ${DEFAULT-VALUE}.")
    private String speed = "1";

    @Mixin
    private ReadFlags reading = new ReadFlags();

    @Mixin
    private SendOptions sending = new SendOptions();

    @Override
    public Integer call() throws InterruptedException {
        double times = Player.speed(speed);
        try (Recording recording = Recording.open(file, reading.options())) {
            Feed feed = Feed.of(recording, bed == null ? recording.name() : bed);
            List<String> notes = recording.notes();
            notes.forEach(this::note);
            Feed.origin(recording).ifPresent(this::note);
            System.out.printf(
                    Locale.ROOT,
                    "Playing %.0f s of %s on the bed %s%n",
                    recording.seconds(),
                    String.join(", ", recording.layout().leads()),
                    feed.bed());
            sending.play(List.of(feed), times);
            recording.notes().stream().filter(note -> !notes.contains(note)).forEach(this::note);
        }
        return ExitCode.OK;
    }

    private void note(String note) {
        System.err.println(file + ": " + note);
    }
}

package org.isoline.ops.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.isoline.ingest.feed.Feed;
import org.isoline.ingest.feed.Player;
import org.isoline.ingest.feed.SimulatedWard;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code isoline simulate}. */
@Command(
        name = "simulate",
        description = "Feeds a running Isoline with a ward of simulated patients. Their alarms page like any other.")
final class SimulateCommand implements Callable<Integer> {
    @Option(names = "--beds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int beds = 8;

    @Option(
            names = "--ward",
            paramLabel = "NAME",
            description = "The beds are NAME-1, NAME-2 and so on. Default: ${DEFAULT-VALUE}.")
    private String ward = "SIM";

    @Option(names = "--speed", paramLabel = "X|max", description = "Times real time. Default: ${DEFAULT-VALUE}.")
    private String speed = "1";

    @Option(names = "--finite", description = "Ends after three minutes of signal, which hold one ST elevation.")
    private boolean finite;

    @Mixin
    private SendOptions sending = new SendOptions();

    @Override
    public Integer call() throws InterruptedException {
        double times = Player.speed(speed);
        List<Feed> feeds = finite ? SimulatedWard.finite(ward, beds) : SimulatedWard.endless(ward, beds);
        System.out.printf("Simulating %d bed(s) of the ward %s; Ctrl-C ends them%n", beds, ward);
        sending.play(feeds, times);
        return ExitCode.OK;
    }
}

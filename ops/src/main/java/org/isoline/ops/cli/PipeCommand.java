package org.isoline.ops.cli;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.isoline.ingest.serial.BoardFeed;
import org.isoline.ingest.serial.BoardSettings;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.VoltageUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code isoline pipe}. */
@Command(
        name = "pipe",
        description = "Feeds a running Isoline with lines of numbers from standard input or a serial port.")
final class PipeCommand implements Callable<Integer> {
    @Option(names = "--bed", paramLabel = "BED", required = true, description = "The bed that the board is at.")
    private String bed = "";

    @Option(names = "--rate", paramLabel = "HZ", required = true, description = "Lines a second.")
    private double rateHz;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            required = true,
            description = "What 1 stands for: mV, uV, or the size of a count such as 4.44uV.")
    private String unit = "";

    @Option(
            names = "--leads",
            split = ",",
            paramLabel = "LEAD",
            required = true,
            description = "A lead for each number on a line; - passes one over, as in --leads=-,I,II.")
    private List<String> leads = new ArrayList<>();

    @Option(
            names = "--low-rail",
            paramLabel = "VALUE",
            description = "The amplifier is saturated at or below this, such as 0.")
    private double lowRail = Double.NEGATIVE_INFINITY;

    @Option(
            names = "--high-rail",
            paramLabel = "VALUE",
            description = "It is saturated at or above this, such as 1023.")
    private double highRail = Double.POSITIVE_INFINITY;

    @Option(
            names = "--serial",
            paramLabel = "PORT",
            description = "Reads this port, such as /dev/ttyUSB0, instead of standard input.")
    private @Nullable String port;

    @Option(names = "--baud", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int baud = 115_200;

    @Option(names = "--finite", description = "Signs off at the end of standard input, so that NO_DATA waits longer.")
    private boolean finite;

    @Mixin
    private SendOptions sending = new SendOptions();

    @Override
    public Integer call() throws InterruptedException {
        double microvolts = VoltageUnit.microvolts(unit)
                .orElseThrow(() ->
                        new BadInputException("--unit must be V, mV, uV, nV or the size of a count such as 4.44uV"));
        BoardFeed feed = new BoardFeed(
                new BoardSettings(bed, rateHz, microvolts, leads, lowRail, highRail),
                sending.intake(),
                Clock.systemUTC());
        if (port == null) {
            feed.fromStream(System.in, finite);
        } else {
            feed.fromSerialPort(port, baud, () -> System.out.println("Reading " + port + " for the bed " + bed));
        }
        return ExitCode.OK;
    }
}

package org.isoline.ops.bench.path;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.isoline.ops.drill.Polling;
import org.isoline.ops.drill.WebhookReceiver;
import org.jspecify.annotations.Nullable;

/** Half of what {@code serve} can hold, then one and a half times it with arrests among the beds, then half again. */
public final class OverloadTrial {
    private static final int RISES_AT_SECOND = 30;
    private static final int ARRESTS_AT_SECOND = 50;
    private static final int FALLS_AT_SECOND = 110;
    private static final int ENDS_AT_SECOND = 200;
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration PRINT_EVERY = Duration.ofSeconds(10);
    private static final Duration LONGEST_CATCHING_UP = Duration.ofMinutes(5);

    private final ChunkFormat format = WholePathBenchmark.Protocol.HTTP.format();
    private final PathLoad load;
    private final PrintWriter out;

    /**
     * Times are in seconds, and null for what never happened.
     *
     * @param mostBehindSeconds the longest delay of live beds, time in the sender included
     * @param farBehindAtSecond when analysis was first over 15 s behind
     * @param slowedAtSecond when the gateway first slowed the sender
     * @param slowestPageSeconds from a flat line to its page, of the arrests that were paged
     */
    public record Result(
            int beds,
            double mostBehindSeconds,
            @Nullable Long farBehindAtSecond,
            @Nullable Long behindPagedAtSecond,
            @Nullable Long slowedAtSecond,
            @Nullable Long behindClearedAtSecond,
            int arrests,
            int arrestsPaged,
            double slowestPageSeconds,
            long chunksStored,
            long chunksAnalysed) {}

    public OverloadTrial(int capacityBeds, PrintWriter out) {
        load = new PathLoad(format, capacityBeds * 3 / 2, ARRESTS_AT_SECOND, ENDS_AT_SECOND);
        this.out = out;
    }

    public Result run(Path folder) throws IOException {
        Set<Integer> arresting = Set.copyOf(load.arrestingBeds());
        LoadSender.Schedule schedule = (bed, second) ->
                bed % 3 == 0 || arresting.contains(bed) || (second >= RISES_AT_SECOND && second < FALLS_AT_SECOND);
        out.printf(
                Locale.ROOT,
                "Overload: %,d beds from %d s to %d s, else a third of them; arrests at %d s%n",
                load.beds(),
                RISES_AT_SECOND,
                FALLS_AT_SECOND,
                ARRESTS_AT_SECOND);
        try (WebhookReceiver webhook = new WebhookReceiver();
                MeasuredServer server = new MeasuredServer(folder, webhook.url());
                StationPage page = new StationPage(server.httpPort(), MeasuredServer.TOKEN, load.beds());
                LoadSender sender = new LoadSender(format, load, schedule, server.httpPort())) {
            Result result = watch(webhook, server, sender);
            out.printf(
                    Locale.ROOT,
                    "  at most %.0f s behind; over 15 s at %s s, paged at %s s, sender slowed at %s s, cleared at %s s%n"
                            + "  %d of %d arrests paged in %.1f s; %,d of %,d chunks analysed; %,d station updates%n",
                    result.mostBehindSeconds(),
                    result.farBehindAtSecond(),
                    result.behindPagedAtSecond(),
                    result.slowedAtSecond(),
                    result.behindClearedAtSecond(),
                    result.arrestsPaged(),
                    result.arrests(),
                    result.slowestPageSeconds(),
                    result.chunksAnalysed(),
                    result.chunksStored(),
                    page.waveEvents());
            return result;
        }
    }

    private Result watch(WebhookReceiver webhook, MeasuredServer server, LoadSender sender) {
        Map<String, Long> firstAtSecond = new HashMap<>();
        Map<Integer, Duration> pagedAfter = new HashMap<>();
        double mostBehind = 0;
        long analysed = 0;
        Duration nextPrint = PRINT_EVERY;
        for (long look = 0;
                (sender.isSending() || analysed < sender.answers().stored())
                        && sender.elapsed().compareTo(LONGEST_CATCHING_UP.plusSeconds(ENDS_AT_SECOND)) < 0;
                look++) {
            Polling.pause(POLL);
            long second = sender.elapsed().toSeconds();
            PathTrial.notePages(load, webhook, sender, pagedAfter);
            webhook.pages().stream()
                    .filter(page -> page.text("bed").equals("Monitoring"))
                    .forEach(page -> firstAtSecond.putIfAbsent(page.type(), second));
            if (look % 4 != 0) {
                continue;
            }
            Map<String, Double> metrics = server.api().metrics();
            double lag = metrics.getOrDefault("isoline_processor_lag_seconds", 0.0);
            double behind = Math.max(lag, metrics.getOrDefault("isoline_processor_live_delay_seconds", 0.0));
            mostBehind = Math.max(mostBehind, behind);
            analysed = Math.round(metrics.getOrDefault("isoline_processor_chunks_total{outcome=\"taken\"}", 0.0));
            if (behind > 15) {
                firstAtSecond.putIfAbsent("behind", second);
            }
            if (metrics.getOrDefault("isoline_gateway_slowed_partitions", 0.0) > 0) {
                firstAtSecond.putIfAbsent("slowed", second);
            }
            if (sender.elapsed().compareTo(nextPrint) >= 0) {
                nextPrint = sender.elapsed().plus(PRINT_EVERY);
                out.printf(
                        Locale.ROOT,
                        "  %3d s: signal waits %2d s in the sender and %2.0f s on Kafka%n",
                        second,
                        sender.behind().toSeconds(),
                        lag);
            }
        }
        return new Result(
                load.beds(),
                mostBehind,
                firstAtSecond.get("behind"),
                firstAtSecond.get("alarm.raised"),
                firstAtSecond.get("slowed"),
                firstAtSecond.get("alarm.cleared"),
                load.arrestingBeds().size(),
                pagedAfter.size(),
                pagedAfter.values().stream().mapToLong(Duration::toMillis).max().orElse(0) / 1e3,
                sender.answers().stored(),
                analysed);
    }
}

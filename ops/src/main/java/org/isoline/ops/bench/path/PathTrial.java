package org.isoline.ops.bench.path;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.isoline.ops.drill.Polling;
import org.isoline.ops.drill.WebhookReceiver;

/** One run along the whole path: a sender, a freshly started {@code serve}, a station page, arrests and a webhook. */
final class PathTrial {
    private static final int LONGEST_ANSWER_MILLIS = 1000;
    private static final int LONGEST_PAGE_MILLIS = 8000;
    private static final Duration POLL = Duration.ofMillis(50);

    private final ChunkFormat format;
    private final PathLoad load;
    private final Map<Integer, Duration> pagedAfter = new HashMap<>();

    /**
     * @param held whether 99% of all chunks were answered within 1 s, the sender was in real time by the arrests, and
     *     every arrest was paged within 8 s
     * @param answerP99Ms from the request, over all chunks
     * @param longestDelayMs from a chunk's last sample to its answer: all beds begin at once, and the server is cold
     * @param realTimeFromSecond from when on 99% of each second's chunks were delayed by 1 s at most
     * @param slowestPageMs from the flat line to the webhook; the time waited, if a page never came
     * @param deferredChunks how often the gateway pushed the sender back
     * @param cpuMicrosPerBedSecond of {@code serve}, over the second half of the time before the arrests
     * @param senderCpuMicrosPerBedSecond of this process, over the same time
     * @param bytesPerSample of the samples topic, as the broker stores it
     * @param stationWaveEvents how often the station's page was sent signal
     */
    record Result(
            int beds,
            int seconds,
            boolean held,
            int answerP50Ms,
            int answerP99Ms,
            int longestDelayMs,
            int realTimeFromSecond,
            int arrests,
            int arrestsPaged,
            long slowestPageMs,
            long deferredChunks,
            long cpuMicrosPerBedSecond,
            Map<String, Long> cpuMicrosPerBedSecondByRole,
            long senderCpuMicrosPerBedSecond,
            double bytesPerSample,
            long stationWaveEvents) {}

    private record Usage(Map<String, Double> secondsByRole, Duration sender, long chunks) {}

    PathTrial(ChunkFormat format, int beds, int flatAtSecond) {
        this.format = format;
        load = new PathLoad(format, beds, flatAtSecond);
    }

    Result run(Path folder) throws IOException {
        try (WebhookReceiver webhook = new WebhookReceiver();
                MeasuredServer server = new MeasuredServer(folder, webhook.url());
                StationPage page = new StationPage(server.httpPort(), MeasuredServer.TOKEN, load.beds());
                LoadSender sender = new LoadSender(format, load, LoadSender.Schedule.ALL, server.portFor(format))) {
            Usage before = usageAt(load.flatAtSecond() / 2, server, sender);
            Usage after = usageAt(load.flatAtSecond(), server, sender);
            awaitPages(webhook, sender);
            // The chunks of the last seconds may rightly be under way.
            int seconds = (int) Math.min(load.seconds(), sender.elapsed().toSeconds() - 3);
            AnswerTimes answers = sender.answers();
            int unanswered = (int) Math.max(sender.behind().toMillis(), LONGEST_ANSWER_MILLIS + 1);
            int p99 = answers.answerMillis(99);
            int realTimeFrom = seconds;
            while (realTimeFrom > 0 && answers.delayMillis(99, realTimeFrom - 1, unanswered) <= LONGEST_ANSWER_MILLIS) {
                realTimeFrom--;
            }
            int arrests = load.arrestingBeds().size();
            long slowestPage = pagedAfter.size() < arrests
                    ? sender.elapsed().minusSeconds(load.flatAtSecond()).toMillis()
                    : pagedAfter.values().stream()
                            .mapToLong(Duration::toMillis)
                            .max()
                            .orElseThrow();
            long chunks = Math.max(1, after.chunks() - before.chunks());
            Map<String, Long> byRole = new TreeMap<>();
            after.secondsByRole()
                    .forEach((role, cpu) -> byRole.put(
                            role, Math.round(1e6 * (cpu - before.secondsByRole().getOrDefault(role, 0.0)) / chunks)));
            return new Result(
                    load.beds(),
                    seconds,
                    p99 <= LONGEST_ANSWER_MILLIS
                            && realTimeFrom <= load.flatAtSecond()
                            && slowestPage <= LONGEST_PAGE_MILLIS,
                    answers.answerMillis(50),
                    p99,
                    IntStream.range(0, seconds)
                            .map(second -> answers.delayMillis(100, second, unanswered))
                            .max()
                            .orElse(0),
                    realTimeFrom,
                    arrests,
                    pagedAfter.size(),
                    slowestPage,
                    answers.deferred(),
                    byRole.values().stream().mapToLong(Long::longValue).sum(),
                    byRole,
                    after.sender().minus(before.sender()).toNanos() / 1000 / chunks,
                    (double) server.sampleBytes() / Math.max(1, answers.stored()) / load.samplesPerChunk(),
                    page.waveEvents());
        }
    }

    private static Usage usageAt(int second, MeasuredServer server, LoadSender sender) {
        while (sender.isSending() && sender.elapsed().toSeconds() < second) {
            Polling.pause(POLL);
        }
        return new Usage(
                server.cpuSecondsByRole(),
                ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO),
                sender.answers().stored());
    }

    private void awaitPages(WebhookReceiver webhook, LoadSender sender) {
        while (pagedAfter.size() < load.arrestingBeds().size()
                && sender.isSending()
                && sender.elapsed().toSeconds() <= load.seconds()) {
            Polling.pause(POLL);
            notePages(load, webhook, sender, pagedAfter);
        }
    }

    /** Adds the time from the flat line until now, for each arrest that has been paged since the last call. */
    static void notePages(
            PathLoad load, WebhookReceiver webhook, LoadSender sender, Map<Integer, Duration> pagedAfter) {
        for (WebhookReceiver.Page page : webhook.pages()) {
            if (page.text("condition").equals("ASYSTOLE")) {
                // By HL7 a bed's name begins with that of its ward.
                load.arrestingBeds().stream()
                        .filter(bed -> page.text("bed").endsWith(PathLoad.nameOf(bed)))
                        .forEach(bed -> pagedAfter.putIfAbsent(
                                bed, Duration.between(sender.timeOf(bed, load.flatAtSecond()), Instant.now())));
            }
        }
    }
}

package org.isoline.ops.drill;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isoline.ecg.simulation.Script;

/** Feeds the same signal to an undisturbed site and to an injured one, and compares all that comes out. */
public final class Drill {
    private static final String POWER_CUT = "power-cut";
    private static final String SILENT_BED = "falls-silent";
    private static final Duration SILENT_BED_SIGNAL = Duration.ofSeconds(20);
    /** Keeps the signal flowing while an injury strikes. */
    private static final Duration PAUSE_BETWEEN_CHUNKS = Duration.ofMillis(40);

    private final long seed;
    private final PrintWriter out;
    private final DrillReport report;

    public Drill(long seed, PrintWriter out) {
        this.seed = seed;
        this.out = out;
        report = new DrillReport(out);
    }

    /** Returns whether nothing was lost or doubled. The processes' state and logs are left in {@code folder}. */
    public boolean run(boolean shortForm, Path folder) throws IOException {
        List<FaultScenario<?>> scenes = shortForm ? FaultScenario.shortForm() : FaultScenario.longForm();
        try {
            for (int number = 0; number < scenes.size(); number++) {
                play(scenes.get(number), Files.createDirectories(folder.resolve("scene-" + (number + 1))));
            }
        } finally {
            // A site that failed to open has no handle to close.
            ChildProcess.killAllIn(folder);
        }
        return shortForm ? report.passed() : runFaults(faults(), folder);
    }

    /** The names of the faults that are played one at a time. */
    public static List<String> faults() {
        return Stream.concat(
                        Stream.of(ClusterFault.values())
                                .map(fault ->
                                        fault.name().toLowerCase(Locale.ROOT).replace('_', '-')),
                        Stream.of(POWER_CUT))
                .toList();
    }

    /** Plays some of the {@link #faults}, each on an installation of its own. */
    public boolean runFaults(List<String> names, Path folder) throws IOException {
        try {
            for (String name : names) {
                Path own = Files.createDirectories(folder.resolve(name));
                if (name.equals(POWER_CUT)) {
                    PowerCut.run(own, report);
                } else {
                    ClusterFault.values()[faults().indexOf(name)].run(own, report);
                }
            }
        } finally {
            ChildProcess.killAllIn(folder);
        }
        return report.passed();
    }

    /** Returns whether {@code serve} paged an arrest after each kill, and throws when it did not become ready. */
    public boolean runRestarts(int restarts, Path folder) throws IOException {
        RestartLoop.run(restarts, new Random(seed), folder, report);
        return report.passed();
    }

    private <S extends Installation> void play(FaultScenario<S> scene, Path folder) throws IOException {
        out.println(scene.title());
        int acts = scene.injuries().size();
        Duration length = Ward.ACT.multipliedBy(acts);
        Instant start = Instant.now().minus(length).truncatedTo(ChronoUnit.SECONDS);
        CommittedResults undisturbed = undisturbedRun(folder, acts, start);
        try (WebhookReceiver pages = new WebhookReceiver();
                S site = scene.opening().apply(folder, pages);
                CommittedResults injured = new CommittedResults(site.cluster());
                BlindTimeProbe probe = new BlindTimeProbe(site)) {
            new Device(
                            SILENT_BED,
                            Script.patient(seed).leads("II"),
                            Instant.now().minus(SILENT_BED_SIGNAL),
                            site.gateway())
                    .send(SILENT_BED_SIGNAL);
            Ward ward = new Ward(seed, acts, start, site.gateway());
            FaultScenario.Stage stage = new FaultScenario.Stage(new Random(seed), injured, new AtomicInteger());
            for (int act = 0; act < acts; act++) {
                FaultScenario.Injury<S> injury = scene.injuries().get(act);
                int chunksBefore = Ward.FIRST_CHUNK_IN_EPISODE + stage.random().nextInt(Ward.CHUNKS_IN_EPISODE - 2);
                ward.send(chunksBefore, Duration.ZERO);
                injured.awaitAnalysed(Ward.ACT.multipliedBy(act).plus(Ward.CHUNK.multipliedBy(chunksBefore)));
                probe.awaitRecovery();
                CompletableFuture<Void> rest = CompletableFuture.runAsync(
                        () -> ward.send(Ward.CHUNKS_PER_ACT - chunksBefore, PAUSE_BETWEEN_CHUNKS));
                Polling.pause(PAUSE_BETWEEN_CHUNKS.multipliedBy(2));
                injury.harm().accept(site, stage);
                rest.join();
                out.printf(
                        Locale.ROOT,
                        "  %-38s longest without results: %4.1f s%n",
                        injury.name(),
                        probe.awaitRecovery().toMillis() / 1e3);
            }
            injured.awaitAnalysed(length);
            judge(undisturbed, injured, pages, stage.rejectionsDue().get());
        }
    }

    private CommittedResults undisturbedRun(Path folder, int acts, Instant start) throws IOException {
        try (WebhookReceiver pages = new WebhookReceiver();
                Installation site = new ServedSite(folder, "undisturbed", pages);
                CommittedResults results = new CommittedResults(site.cluster())) {
            new Ward(seed, acts, start, site.gateway()).send(acts * Ward.CHUNKS_PER_ACT, Duration.ZERO);
            results.awaitAnalysed(Ward.ACT.multipliedBy(acts));
            return results;
        }
    }

    private void judge(
            CommittedResults undisturbed, CommittedResults injured, WebhookReceiver pages, int rejectionsDue) {
        report(RecordDifferences.of(undisturbed.beats(), injured.beats()), "beats");
        report(RecordDifferences.of(undisturbed.episodes(), injured.episodes()), "episode records");
        report(RecordDifferences.of(undisturbed.alarms(), injured.alarms()), "alarm events");
        report.check(
                Ward.BEDS.stream().allMatch(bed -> injured.hasAlarm(bed, "ST")),
                "every bed has an ST alarm, the one whose clock is a day ahead too");
        report.check(
                Polling.within(Installation.PATIENCE, () -> injured.hasAlarm(SILENT_BED, "NO_DATA")),
                "the bed that fell silent has NO_DATA");
        report.check(
                injured.rejected() == rejectionsDue,
                injured.rejected() + " records rejected, of " + rejectionsDue + " malformed ones");
        Supplier<RecordDifferences> paged = () -> RecordDifferences.of(injured.pagesDue(), distinct(pages));
        report.check(
                Polling.within(Installation.PATIENCE, () -> paged.get().agrees()),
                paged.get().describe("pages"));
    }

    /** Delivery is at least once, so a repeat under the same key is one page. */
    private static List<String> distinct(WebhookReceiver receiver) {
        Map<String, String> byKey = new HashMap<>();
        // The pager may rightly say that analysis is behind, which is on no topic of results.
        receiver.pages().stream()
                .filter(page -> !page.text("bed").equals("Monitoring"))
                .forEach(page -> byKey.put(page.id(), page.text("alarmId") + " " + page.type()));
        return List.copyOf(byKey.values());
    }

    private void report(RecordDifferences tally, String what) {
        report.check(tally.agrees(), tally.describe(what));
    }
}

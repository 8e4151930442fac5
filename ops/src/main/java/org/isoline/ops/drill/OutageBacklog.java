package org.isoline.ops.drill;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.ops.wiring.Backlog;

/** Beds send an hour's signal while the broker is away. One arrests in that time, and one just as the broker returns. */
final class OutageBacklog {
    private static final int BEDS = 12;
    private static final int MINUTES = 61;
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(2);

    private final FaultyCluster site;
    private final Arrests arrests;
    private final Script patient = Script.patient(1).sinus(MINUTE);
    private final SampleBlock sinus = patient.block();
    private final SampleBlock arrest = Script.patient(1)
            .sinus(Duration.ofSeconds(2))
            .asystole(Duration.ofSeconds(8))
            .block();
    private final Instant start = Instant.now().minus(MINUTE.multipliedBy(MINUTES + 1));
    private final long[] nextSample = new long[BEDS];

    OutageBacklog(FaultyCluster site, Arrests arrests) {
        this.site = site;
        this.arrests = arrests;
    }

    void play(DrillReport report) {
        IntStream.range(0, BEDS).forEach(bed -> send(bed, sinus));
        timeToPage(0);
        Duration usual = timeToPage(1);
        site.withoutBroker(() -> {
            for (int minute = 0; minute < MINUTES; minute++) {
                IntStream.range(0, BEDS).forEach(bed -> send(bed, sinus));
                if (minute == MINUTES / 2) {
                    send(2, arrest);
                }
            }
        });
        // Until the pager and each of the processor's threads have found the broker again, no page goes, backlog or
        // not.
        List<String> newBeds = IntStream.range(0, FaultyCluster.PARTITIONS)
                .mapToObj(partition -> site.bedOn(partition, "new"))
                .toList();
        newBeds.forEach(arrests::send);
        report.check(
                newBeds.stream().allMatch(bed -> arrests.isPaged(bed, "ASYSTOLE")),
                "a new bed's arrest is paged on each partition");
        Duration live = timeToPage(3);
        double waitingBytes = site.metric("isoline_gateway_spool_bytes");
        double lagSeconds = site.metric("isoline_processor_lag_seconds");
        report.measured("from an arrest's chunk to its page, as usual", usual);
        report.measured("the same with the bed's own backlog ahead of it", live);
        report.check(
                live.minus(usual).compareTo(LONGEST_DELAY) <= 0,
                String.format(
                        Locale.ROOT,
                        "at most 2 s more than usual, with %.0f MB still spooled and analysis %.0f s behind",
                        waitingBytes / 1e6,
                        lagSeconds));
        report.check(arrests.isPaged("bed-2", "ASYSTOLE"), "the arrest within the backlog is paged, late");
        try (Backlog backlog = new Backlog(site.cluster())) {
            report.check(
                    Polling.within(
                                    Installation.PATIENCE,
                                    () -> site.metric("isoline_gateway_spool_bytes") == 0 && backlog.isProcessed())
                            && site.metric("isoline_processor_rejected_total") == 0,
                    "all of the backlog is stored and analysed");
        }
        report.check(arrests.raised("bed-3", "ASYSTOLE").size() == 1, "the live arrest is not paged again");
    }

    private Duration timeToPage(int bed) {
        long beganNanos = System.nanoTime();
        send(bed, arrest);
        Polling.until(
                "the page of an arrest",
                Installation.PATIENCE,
                () -> !arrests.raised("bed-" + bed, "ASYSTOLE").isEmpty());
        return Duration.ofNanos(System.nanoTime() - beganNanos);
    }

    private void send(int bed, SampleBlock signal) {
        SampleBlock block = new SampleBlock(nextSample[bed], signal.counts());
        nextSample[bed] = block.endSample();
        site.gateway().deliverSamples("bed-" + bed, start, patient.layout(), block);
    }
}

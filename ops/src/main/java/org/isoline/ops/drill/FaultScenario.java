package org.isoline.ops.drill;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** One site and the injuries that it gets, one in each act. */
record FaultScenario<S extends Installation>(
        String title, BiFunction<Path, WebhookReceiver, S> opening, List<Injury<S>> injuries) {
    /** Injures the site, and returns when its hands are off; recovery may still be under way. */
    record Injury<S>(String name, BiConsumer<S, Stage> harm) {
        static <S> Injury<S> of(String name, Consumer<S> harm) {
            return new Injury<>(name, (site, stage) -> harm.accept(site));
        }
    }

    /** What an injury may use and must declare. */
    record Stage(Random random, CommittedResults results, AtomicInteger rejectionsDue) {}

    private static final int PARTITIONS = 4;
    private static final Duration REGISTRY_OUTAGE = Duration.ofSeconds(30);

    private static final Injury<SplitSite> GATEWAY_KILLED = Injury.of("gateway killed", SplitSite::killGateway);
    private static final Injury<SplitSite> PAGER_KILLED = Injury.of("pager killed", SplitSite::killPager);
    private static final Injury<SplitSite> PROCESSOR_KILLED =
            Injury.of("only processor killed", SplitSite::killProcessor);
    private static final Injury<SplitSite> PROCESSOR_JOINS = Injury.of("a processor joins", SplitSite::addProcessor);
    private static final Injury<SplitSite> STANDBY_TAKES_OVER =
            Injury.of("one of two processors killed", SplitSite::loseOldestProcessor);
    private static final Injury<SplitSite> STATE_DELETED =
            Injury.of("processor killed, its state deleted", SplitSite::deleteProcessorState);
    private static final Injury<SplitSite> BROKER_RESTARTED =
            Injury.of("only broker killed", SplitSite::restartOnlyBroker);
    private static final Injury<SplitSite> MALFORMED_RECORDS = new Injury<>(
            "malformed records",
            (site, stage) -> stage.rejectionsDue()
                    .addAndGet(site.sendMalformedRecords(stage.results().stayOf(Ward.BEDS.get(0)))));

    static List<FaultScenario<?>> shortForm() {
        return List.of(split(
                "Separate roles, one broker",
                1,
                PARTITIONS,
                List.of(
                        MALFORMED_RECORDS,
                        GATEWAY_KILLED,
                        PAGER_KILLED,
                        PROCESSOR_JOINS,
                        STANDBY_TAKES_OVER,
                        STATE_DELETED)));
    }

    static List<FaultScenario<?>> longForm() {
        return List.of(
                split(
                        "Separate roles, one broker",
                        1,
                        PARTITIONS,
                        List.of(
                                MALFORMED_RECORDS,
                                GATEWAY_KILLED,
                                PAGER_KILLED,
                                PROCESSOR_KILLED,
                                PROCESSOR_JOINS,
                                STANDBY_TAKES_OVER,
                                PROCESSOR_JOINS,
                                Injury.of("one of two processors leaves", SplitSite::stopOldestProcessor),
                                STATE_DELETED,
                                BROKER_RESTARTED,
                                Injury.of(
                                        "registry answers 503 for 30 s", site -> site.failRegistry(REGISTRY_OUTAGE)))),
                split(
                        "Separate roles, three brokers",
                        3,
                        PARTITIONS,
                        List.of(
                                new Injury<>(
                                        "one broker of three lost",
                                        (site, stage) -> site.loseOneBroker(stage.random())),
                                PROCESSOR_KILLED)),
                split("64 partitions on one processor", 1, 64, List.of(PROCESSOR_KILLED)),
                new FaultScenario<ServedSite>(
                        "Everything in one process",
                        (folder, pages) -> new ServedSite(folder, "serve", pages),
                        List.of(Injury.of("serve killed", ServedSite::killAndRecover))));
    }

    private static FaultScenario<SplitSite> split(
            String title, int brokers, int partitions, List<Injury<SplitSite>> injuries) {
        return new FaultScenario<>(
                title, (folder, pages) -> new SplitSite(folder, brokers, partitions, pages), injuries);
    }
}

package org.isoline.ops.drill;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isoline.ecg.simulation.Script;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.schemas.topic.Topics;

/** A fault of the cluster that must stay where it began: a bed that it does not touch arrests, and is paged. */
enum ClusterFault {
    LEADERLESS_PARTITION("One partition without a leader") {
        @Override
        void play(FaultyCluster site, Arrests arrests, DrillReport report) {
            String cutOff = site.bedOn(1, "cut-off");
            String healthy = site.bedOn(0, "healthy");
            Runnable abort = site.beginTransactionIn(Topics.ALARMS, 1);
            site.takeLeaderFrom(
                    1,
                    List.of(
                            Topics.SAMPLES,
                            Topics.LIVE,
                            Topics.PATIENTS,
                            Topics.COMMANDS,
                            Topics.ALARMS,
                            Topics.DELIVERIES));
            // Kafka skips the marker of a partition without a leader, so this transaction is left hanging.
            abort.run();
            site.gateway().post("/api/v1/admissions", "{\"recordNumber\": \"1\", \"bed\": \"" + cutOff + "\"}");
            arrests.send(cutOff);
            arrests.send(healthy);
            report.check(arrests.isPaged(healthy, "ASYSTOLE"), "an arrest on the other partition is paged");
            report.check(arrests.isPaged(healthy, "NO_DATA"), "so is the silence that follows it");
            site.startSecondBroker();
            report.check(
                    arrests.isPaged(cutOff, "ASYSTOLE"),
                    "the arrest that waited for the partition is paged on its return");
        }
    },

    LASTING_LEADERLESS_PARTITION("One partition without a leader for over a minute") {
        @Override
        void play(FaultyCluster site, Arrests arrests, DrillReport report) {
            String cutOff = site.bedOn(1, "cut-off");
            arrests.send(cutOff);
            report.check(arrests.isPaged(cutOff, "ASYSTOLE"), "its bed is watched at first");
            site.takeLeaderFrom(1, List.of(Topics.SAMPLES));
            report.check(arrests.isPaged("Monitoring", "NO_DATA"), "someone is paged that it is not any more");
        }
    },

    WITHHELD_SCHEMA("The registry answers 403 for one schema") {
        @Override
        void play(FaultyCluster site, Arrests arrests, DrillReport report) {
            byte[] foreign = ByteBuffer.allocate(Long.BYTES)
                    .putInt(1, FaultyCluster.WITHHELD_SCHEMA)
                    .array();
            try (Publisher publisher = site.cluster().publisher()) {
                Stream.of(Topics.SAMPLES, Topics.ALARMS)
                        .forEach(topic -> publisher
                                .sendEncoded(topic, FaultyCluster.firstStayOf("behind"), foreign)
                                .join());
            }
            arrests.send("behind");
            report.check(
                    arrests.isPaged("behind", "ASYSTOLE"),
                    "an arrest behind a chunk and an alarm of that schema is paged");
        }
    },

    SMALL_RECORD_LIMIT("A chunk beyond the topic's size limit") {
        @Override
        void play(FaultyCluster site, Arrests arrests, DrillReport report) {
            site.configure(site.cluster().nameOf(Topics.SAMPLES), Map.of("max.message.bytes", "30000"));
            Duration minute = Duration.ofMinutes(1);
            new Device(
                            "large",
                            Script.patient(1).sinus(minute.minusSeconds(8)).asystole(Duration.ofSeconds(8)),
                            Instant.now().minus(minute),
                            site.gateway())
                    .send(minute);
            arrests.send("small");
            report.check(arrests.isPaged("small", "ASYSTOLE"), "the next bed's arrest is paged");
            report.check(arrests.isPaged("large", "ASYSTOLE"), "so is the arrest in the large chunk");
        }
    },

    OUTDATED_STATE("A processor returns with state from before a discharge that Kafka has forgotten") {
        @Override
        void play(FaultyCluster site, Arrests arrests, DrillReport report) throws IOException {
            OutdatedState.play(site, arrests, report);
        }
    },

    SLOW_RECOVERY("Recovering the beds outlasts the transaction timeout") {
        @Override
        void play(FaultyCluster site, Arrests arrests, DrillReport report) {
            SlowRecovery.play(site, arrests, report);
        }
    },
    MISSING_BROKER("The topics are created while one of two brokers is down") {
        @Override
        void beforeReady(FaultyCluster site, DrillReport report) {
            TopicFaults.missingBroker(site, report);
        }
    },
    WRONG_PARTITION_COUNT("A topic that must have one partition has two") {
        @Override
        void beforeReady(FaultyCluster site, DrillReport report) {
            TopicFaults.wrongPartitionCount(site, report);
        }
    },
    FORBIDDEN_SETTINGS("A managed cluster forbids some topic settings") {
        @Override
        Map<String, String> brokerSettings() {
            return Map.of("create.topic.policy.class.name", ManagedClusterPolicy.class.getName());
        }

        @Override
        void beforeReady(FaultyCluster site, DrillReport report) {
            TopicFaults.forbiddenSettings(site, report);
        }
    },
    BACKLOG("The broker returns to a spool of 260 MB") {
        @Override
        void play(FaultyCluster site, Arrests arrests, DrillReport report) {
            new OutageBacklog(site, arrests).play(report);
        }
    };

    private final String title;

    ClusterFault(String title) {
        this.title = title;
    }

    Map<String, String> brokerSettings() {
        return Map.of();
    }

    /** What meets {@code serve} at its first start. */
    void beforeReady(FaultyCluster site, DrillReport report) {}

    void play(FaultyCluster site, Arrests arrests, DrillReport report) throws IOException {
        arrests.send("first");
        report.check(arrests.isPaged("first", "ASYSTOLE"), "an arrest is then paged");
    }

    void run(Path folder, DrillReport report) throws IOException {
        report.title(title);
        try (WebhookReceiver pages = new WebhookReceiver();
                FaultyCluster site = new FaultyCluster(folder, pages, brokerSettings())) {
            beforeReady(site, report);
            site.serve().awaitReady();
            play(site, new Arrests(site.gateway(), pages), report);
        }
    }
}

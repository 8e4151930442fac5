package org.isoline.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.awaitility.Awaitility;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.kafka.cluster.Received;
import org.isoline.schemas.avro.Heartbeat;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.junit.jupiter.api.Test;

class ClusterIT {
    private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");

    @Test
    void aFollowerSeesWhatCameBeforeAndAfterItAndSkipsWhatIsMalformed() throws Exception {
        List<Received<StayStatus>> seen = new CopyOnWriteArrayList<>();
        StayStatus status = StayStatus.newBuilder()
                .setStay("s")
                .setBed("ICU-1")
                .setSince(NOON)
                .build();
        try (Cluster cluster = TestCluster.fresh(3);
                Publisher publisher = cluster.publisher()) {
            publisher.send(Topics.STAYS, "s", status).get();
            try (Follower follower =
                    cluster.follow("test").fromStart(Topics.STAYS, seen::add).start()) {
                publisher.sendEncoded(Topics.STAYS, "s", new byte[] {7}).get();
                publisher.send(Topics.STAYS, "s", null).get();
                follower.sync().get(60, TimeUnit.SECONDS);

                assertThat(follower.hasCaughtUp()).isTrue();
                assertThat(seen).extracting(Received::value).containsExactly(status, null);
                assertThat(seen).extracting(Received::partition).containsOnly(cluster.partitionOf("s"));
            }
        }
    }

    @Test
    void aFollowerCanStartFromATime() throws Exception {
        List<Received<Heartbeat>> seen = new CopyOnWriteArrayList<>();
        try (Cluster cluster = TestCluster.fresh(1);
                Publisher publisher = cluster.publisher()) {
            long sent = publisher
                    .send(Topics.HEARTBEATS, "old", new Heartbeat(0, NOON, 0L, 0))
                    .get()
                    .timestamp();
            try (Follower follower = cluster.follow("test")
                    .since(Topics.HEARTBEATS, Instant.ofEpochMilli(sent + 1), seen::add)
                    .start()) {
                follower.sync().get(60, TimeUnit.SECONDS);
                publisher
                        .send(Topics.HEARTBEATS, "new", new Heartbeat(0, NOON, 0L, 0))
                        .get();
                follower.sync().get(60, TimeUnit.SECONDS);
            }
        }
        assertThat(seen).extracting(Received::key).containsExactly("new");
    }

    @Test
    void partitionCountsThatDisagreeStopStartUp() throws Exception {
        assertThatThrownBy(() -> startAfterCreating(Topics.COMMANDS, 3))
                .hasMessageContainingAll("commands has 3 partitions", "must have 2");
    }

    @Test
    void anOutboxOfSeveralPartitionsStopsStartUp() {
        assertThatThrownBy(() -> startAfterCreating(Topics.PAGES, 2))
                .hasMessageContainingAll("pages has 2 partitions", "must have 1");
    }

    @Test
    void aTopicThatWouldForgetPatientsStopsStartUp() {
        assertThatThrownBy(() -> startAfterCreating(Topics.PATIENTS, 2))
                .hasMessageContainingAll("patients", "needs compact");
    }

    @Test
    void aConfiguredRetentionIsAppliedToAnExistingTopic() throws Exception {
        try (Cluster first = TestCluster.fresh(1);
                Admin admin = first.admin()) {
            ClusterSettings old = first.settings();
            ConfigResource samples = new ConfigResource(ConfigResource.Type.TOPIC, first.nameOf(Topics.SAMPLES));
            Map<String, Duration> retention = Map.of("samples", Duration.ofHours(1));
            Awaitility.await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
                try (Cluster second = new Cluster(new ClusterSettings(
                        old.kafka(), old.registry(), old.prefix(), Optional.empty(), Optional.empty(), retention))) {
                    second.createTopics();
                    assertThat(second.partitions()).isEqualTo(1);
                }
                assertThat(admin.describeConfigs(List.of(samples))
                                .all()
                                .get()
                                .get(samples)
                                .get("retention.ms")
                                .value())
                        .isEqualTo("3600000");
            });
        }
    }

    private static void startAfterCreating(Topic<?> topic, int partitions) throws Exception {
        try (Cluster cluster = new Cluster(TestCluster.freshSettings().withPartitions(2));
                Admin admin = cluster.admin()) {
            admin.createTopics(List.of(new NewTopic(cluster.nameOf(topic), partitions, (short) 1)))
                    .all()
                    .get();
            Awaitility.await()
                    .atMost(Duration.ofMinutes(1))
                    .until(() -> admin.listTopics().names().get().contains(cluster.nameOf(topic)));
            cluster.createTopics();
        }
    }
}

package org.isoline.ops.drill;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.quota.ClientQuotaAlteration;
import org.apache.kafka.common.quota.ClientQuotaEntity;
import org.isoline.ecg.simulation.Script;

/** Kills a processor with samples that are in no snapshot, and slows its reading of one partition by a quota. */
final class SlowRecovery {
    private static final int BEDS_PER_PARTITION = 20;
    private static final int CHUNKS_PER_BED = 20;

    /** At this rate the partition takes over half a minute, and a transaction times out after 10 s. */
    private static final double QUOTA_BYTES_PER_SECOND = 40_000;

    private SlowRecovery() {}

    static void play(FaultyCluster site, Arrests arrests, DrillReport report) {
        Instant start = Instant.now().minusSeconds(CHUNKS_PER_BED);
        List<Device> devices = IntStream.range(0, FaultyCluster.PARTITIONS * BEDS_PER_PARTITION)
                .mapToObj(bed -> new Device(
                        site.bedOn(bed % FaultyCluster.PARTITIONS, "busy-" + bed),
                        Script.patient(bed),
                        start,
                        site.gateway()))
                .toList();
        for (int chunk = 0; chunk < CHUNKS_PER_BED; chunk++) {
            devices.parallelStream().forEach(device -> device.send(Duration.ofSeconds(1)));
        }
        report.check(arePaged(site, arrests, "before"), "the beds of both partitions are watched at first");

        limitRereading(site);
        Instant killed = Instant.now();
        site.serve().killAndRecover();
        report.check(arePaged(site, arrests, "after"), "recovery ends, and an arrest on each partition is paged");
        report.measured("from the kill to those pages", Duration.between(killed, Instant.now()));
        String log = site.serve().output();
        report.check(
                log.contains("partition 0 again takes too long") && !log.contains("partition 1 again takes too long"),
                "it gave up samples of the slow partition alone, and said so");
    }

    private static void limitRereading(FaultyCluster site) {
        String client = site.cluster().groupId("processor-recovery-0");
        FaultyCluster.answer(site.admin()
                .alterClientQuotas(List.of(new ClientQuotaAlteration(
                        new ClientQuotaEntity(Map.of(ClientQuotaEntity.CLIENT_ID, client)),
                        List.of(new ClientQuotaAlteration.Op("consumer_byte_rate", QUOTA_BYTES_PER_SECOND)))))
                .all());
    }

    private static boolean arePaged(FaultyCluster site, Arrests arrests, String prefix) {
        List<String> beds = IntStream.range(0, FaultyCluster.PARTITIONS)
                .mapToObj(partition -> site.bedOn(partition, prefix))
                .toList();
        beds.forEach(arrests::send);
        return beds.stream().allMatch(bed -> arrests.isPaged(bed, "ASYSTOLE"));
    }
}

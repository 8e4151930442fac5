package org.isoline.processors;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreMemoryTest {
    private static final long BUDGET_BYTES = 32 << 20;

    @Test
    void sixtyFourPartitionsShareOneBudget(@TempDir Path folder) {
        Properties properties = new Properties();
        properties.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, StoreMemory.class);
        properties.put(StoreMemory.BUDGET_BYTES, BUDGET_BYTES);
        List<KeyValueStore<String, byte[]>> stores = new ArrayList<>();
        long before = StoreMemory.usedBytes();
        long peak = 0;
        try {
            for (int partition = 0; partition < 64; partition++) {
                KeyValueStore<String, byte[]> store = Stores.keyValueStoreBuilder(
                                Stores.persistentKeyValueStore("stays"), Serdes.String(), Serdes.ByteArray())
                        .withLoggingDisabled()
                        .build();
                var context = new MockProcessorContext<>(
                        properties,
                        new TaskId(0, partition),
                        folder.resolve("" + partition).toFile());
                store.init(context.getStateStoreContext(), store);
                stores.add(store);
            }
            byte[] snapshot = new byte[60_000];
            for (long written = 0; written < 2 * BUDGET_BYTES; written += snapshot.length) {
                stores.get((int) (written / snapshot.length % 64)).put("stay " + written, snapshot);
                peak = Math.max(peak, StoreMemory.usedBytes() - before);
            }
        } finally {
            stores.forEach(KeyValueStore::close);
        }

        assertThat(peak).isBetween(BUDGET_BYTES / 4, BUDGET_BYTES);
    }
}

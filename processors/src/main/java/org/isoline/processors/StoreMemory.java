package org.isoline.processors;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Holds every RocksDB store of the process to one memory budget. Public only because Streams makes it by name. */
public final class StoreMemory implements RocksDBConfigSetter {
    static final String BUDGET_BYTES = "isoline.store.memory.bytes";

    private static final long WRITE_BUFFER_BYTES = 8 << 20;

    /** A write buffer takes memory in blocks, and one block for each of many partitions must fit in the budget. */
    private static final long ARENA_BLOCK_BYTES = 64 << 10;

    private static final long LOG_FILE_BYTES = 1 << 20;

    /** Shared by all stores, and so never closed. */
    private static final Map<Long, Budget> BUDGETS = new ConcurrentHashMap<>();

    private record Budget(Cache cache, WriteBufferManager writeBuffers) {
        static Budget of(long bytes) {
            Cache cache = new LRUCache(bytes);
            return new Budget(cache, new WriteBufferManager(bytes / 2, cache));
        }
    }

    /** What the stores hold now, write buffers included. */
    static long usedBytes() {
        return BUDGETS.values().stream()
                .mapToLong(budget -> budget.cache().getUsage())
                .sum();
    }

    @Override
    public void setConfig(String store, Options options, Map<String, Object> configs) {
        Budget budget = BUDGETS.computeIfAbsent(Long.parseLong(String.valueOf(configs.get(BUDGET_BYTES))), Budget::of);
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(budget.cache());
        table.setCacheIndexAndFilterBlocks(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(budget.writeBuffers());
        options.setWriteBufferSize(WRITE_BUFFER_BYTES);
        options.setArenaBlockSize(ARENA_BLOCK_BYTES);
        options.setCompressionType(CompressionType.NO_COMPRESSION);
        options.setMaxLogFileSize(LOG_FILE_BYTES);
        options.setKeepLogFileNum(2);
    }

    @Override
    public void close(String store, Options options) {}
}

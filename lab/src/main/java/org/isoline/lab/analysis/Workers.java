package org.isoline.lab.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;

/** Works on several recordings at once, and hands over the results in their order on the calling thread. */
public record Workers(int threads) {
    private static final int QUEUED_PER_THREAD = 4;
    private static final long HEAP_BYTES_PER_THREAD = 32L << 20;

    /** One for each core, as far as the heap allows. */
    public static Workers forThisMachine() {
        Runtime runtime = Runtime.getRuntime();
        return new Workers((int)
                Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_BYTES_PER_THREAD)));
    }

    public <T, R> void run(List<T> items, Function<T, R> work, Consumer<R> inOrder) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Deque<CompletableFuture<R>> started = new ArrayDeque<>();
            Iterator<T> waiting = items.iterator();
            while (waiting.hasNext() || !started.isEmpty()) {
                while (waiting.hasNext() && started.size() < (long) threads * QUEUED_PER_THREAD) {
                    T item = waiting.next();
                    started.add(CompletableFuture.supplyAsync(() -> work.apply(item), pool));
                }
                inOrder.accept(started.removeFirst().join());
            }
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        } finally {
            pool.shutdownNow();
        }
    }
}

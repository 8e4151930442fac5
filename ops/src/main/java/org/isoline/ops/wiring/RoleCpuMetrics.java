package org.isoline.ops.wiring;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Where this process's CPU time goes. A thread's name tells its role. Thread-safe. */
final class RoleCpuMetrics implements MeterBinder {
    /** The compilers and the collector, and what a thread used between the last reading and its end. */
    private static final String JVM = "jvm";

    /** So that one scrape reads the threads once. */
    private static final Duration FRESH = Duration.ofMillis(100);

    /** The first that matches. The HTTP server's threads count as the gateway's, which has nearly all requests. */
    private static final List<Threads> ROLES = List.of(
            new Threads("summaries", Pattern.compile("processor-summaries")),
            new Threads("processor", Pattern.compile("processor-[0-9a-z]{3}|processor$|StreamThread")),
            new Threads("pager", Pattern.compile("pager")),
            new Threads("station", Pattern.compile("station")),
            new Threads("gateway", Pattern.compile("gateway|follow-stays|^mllp|^mqtt|^Jetty")),
            new Threads(
                    "broker",
                    Pattern.compile("^(data-plane|kafka-(\\d|sched|log)|broker|controller|quorum|group|share|Expir"
                            + "|executor|Txn|transaction|AddPartitions)")),
            new Threads("other", Pattern.compile("")));

    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final Map<String, Long> nanosByRole = new HashMap<>();
    private Map<Long, Long> nanosByThread = Map.of();
    private long readAtNanos = System.nanoTime() - FRESH.toNanos();

    private record Threads(String role, Pattern name) {}

    @Override
    public void bindTo(MeterRegistry meters) {
        ROLES.forEach(group -> register(group.role(), meters));
        register(JVM, meters);
    }

    static String roleOf(String threadName) {
        return ROLES.stream()
                .filter(group -> group.name().matcher(threadName).find())
                .findFirst()
                .orElseThrow()
                .role();
    }

    private void register(String role, MeterRegistry meters) {
        // A meter holds its object weakly, so the function must hold this.
        FunctionCounter.builder("isoline.cpu.seconds", RoleCpuMetrics.class, type -> secondsOf(role))
                .tag("role", role)
                .description("CPU time of the role's threads")
                .register(meters);
    }

    private synchronized double secondsOf(String role) {
        if (System.nanoTime() - readAtNanos >= FRESH.toNanos()) {
            read();
            readAtNanos = System.nanoTime();
        }
        return nanosByRole.getOrDefault(role, 0L) / 1e9;
    }

    private void read() {
        long processNanos = ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toNanos();
        Map<Long, Long> now = new HashMap<>();
        for (ThreadInfo thread : threads.getThreadInfo(threads.getAllThreadIds())) {
            long nanos = thread == null ? -1 : threads.getThreadCpuTime(thread.getThreadId());
            if (thread != null && nanos >= 0) {
                now.put(thread.getThreadId(), nanos);
                long before = nanosByThread.getOrDefault(thread.getThreadId(), 0L);
                nanosByRole.merge(roleOf(thread.getThreadName()), Math.max(0, nanos - before), Long::sum);
            }
        }
        nanosByThread = now;
        long ofThreads = ROLES.stream()
                .mapToLong(group -> nanosByRole.getOrDefault(group.role(), 0L))
                .sum();
        nanosByRole.merge(JVM, Math.max(0, processNanos - ofThreads), Math::max);
    }
}

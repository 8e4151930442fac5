package org.isoline.processors.limits;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.state.StateCodec;
import org.isoline.processors.stay.StayStore;
import org.jspecify.annotations.Nullable;

/** The limits of each ward. The narrower scope wins, and within a scope a command wins over the configuration. */
public final class WardLimits {
    private final ConfiguredLimits configured;
    private final Function<String, Limits> commanded;
    private final Map<String, Limits> byWard = new HashMap<>();

    /** A scope is {@code hospital} or {@code ward:NAME}. */
    public WardLimits(ConfiguredLimits configured, Function<String, Limits> commanded) {
        this.configured = configured;
        this.commanded = commanded;
    }

    public static WardLimits inStore(ConfiguredLimits configured, ReadOnlyKeyValueStore<String, byte[]> store) {
        return new WardLimits(configured, scope -> restored(store.get(scope)));
    }

    /** As they would be if these were set for a scope, over what it has. */
    public WardLimits with(String changedScope, Limits changes) {
        return new WardLimits(
                configured,
                scope -> commanded.apply(scope).under(scope.equals(changedScope) ? changes : Limits.DEFAULT));
    }

    static byte[] stored(Limits limits) {
        return StateCodec.save(StayStore.VERSION, limits::transfer);
    }

    public Limits of(String ward) {
        return byWard.computeIfAbsent(
                ward,
                name -> configured
                        .hospital()
                        .under(commanded.apply("hospital"))
                        .under(configured.wards().getOrDefault(name, Limits.DEFAULT))
                        .under(commanded.apply("ward:" + name)));
    }

    /** Takes in what has been commanded since. */
    public void refresh() {
        byWard.clear();
    }

    private static Limits restored(byte @Nullable [] stored) {
        Limits[] limits = {Limits.DEFAULT};
        if (stored != null) {
            StateCodec.restore(StayStore.VERSION, stored, codec -> limits[0] = Limits.DEFAULT.transfer(codec));
        }
        return limits[0];
    }
}

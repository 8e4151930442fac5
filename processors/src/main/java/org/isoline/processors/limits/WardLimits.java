package org.isoline.processors.limits;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.state.StateCodec;
import org.isoline.processors.stay.StayStore;

/** The limits of each ward. The narrower scope wins, and within a scope a command wins over the configuration. */
public final class WardLimits {
    private final ConfiguredLimits configured;
    private final ReadOnlyKeyValueStore<String, byte[]> commanded;
    private final Map<String, Limits> byWard = new HashMap<>();

    public WardLimits(ConfiguredLimits configured, ReadOnlyKeyValueStore<String, byte[]> commanded) {
        this.configured = configured;
        this.commanded = commanded;
    }

    static byte[] stored(Limits limits) {
        return StateCodec.save(StayStore.VERSION, limits::transfer);
    }

    public Limits of(String ward) {
        return byWard.computeIfAbsent(
                ward,
                name -> configured
                        .hospital()
                        .under(commandedFor("hospital"))
                        .under(configured.wards().getOrDefault(name, Limits.DEFAULT))
                        .under(commandedFor("ward:" + name)));
    }

    /** Takes in what has been commanded since. */
    public void refresh() {
        byWard.clear();
    }

    private Limits commandedFor(String scope) {
        byte[] stored = commanded.get(scope);
        Limits[] limits = {Limits.DEFAULT};
        if (stored != null) {
            StateCodec.restore(StayStore.VERSION, stored, codec -> limits[0] = Limits.DEFAULT.transfer(codec));
        }
        return limits[0];
    }
}

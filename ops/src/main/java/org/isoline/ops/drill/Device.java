package org.isoline.ops.drill;

import java.time.Duration;
import java.time.Instant;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Simulator;

/** A bedside monitor that posts a script's signal, and repeats each chunk until it is accepted. */
final class Device {

    private final String bed;
    private final Simulator signal;
    private final Instant streamStart;
    private final ApiClient gateway;

    Device(String bed, Script script, Instant streamStart, ApiClient gateway) {
        this.bed = bed;
        this.signal = script.start();
        this.streamStart = streamStart;
        this.gateway = gateway;
    }

    String bed() {
        return bed;
    }

    void send(Duration length) {
        SampleBlock block = signal.next((int) (signal.layout().sampleRateHz() * length.toMillis() / 1000));
        gateway.deliverSamples(bed, streamStart, signal.layout(), block);
    }
}

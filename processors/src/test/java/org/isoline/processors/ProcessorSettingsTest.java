package org.isoline.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.isoline.ecg.limit.Limit;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Section;
import org.junit.jupiter.api.Test;

class ProcessorSettingsTest {
    private static ProcessorSettings read(String yaml) {
        Section root = ConfigurationFile.parse(yaml, Map.of());
        ProcessorSettings settings = ProcessorSettings.read(root);
        root.refuseUnknownKeys();
        return settings;
    }

    @Test
    void limitsAreReadForTheHospitalAndForWards() {
        ProcessorSettings settings = read("""
                processor:
                  store-memory-mib: 64
                limits:
                  st-elevation-microvolts: 150
                  wards:
                    Cardiac ICU:
                      heartRateHighPerMinute: 130
                """);

        assertThat(settings.storeMemoryMebibytes()).isEqualTo(64);
        assertThat(settings.limits().hospital().get(Limit.ST_ELEVATION)).isEqualTo(150);
        assertThat(settings.limits().wards().get("Cardiac ICU").get(Limit.HEART_RATE_HIGH))
                .isEqualTo(130);
    }

    @Test
    void aLimitInTheWrongUnitIsRefusedWithItsLine() {
        assertThatThrownBy(() -> read("limits:\n  st-elevation-microvolts: 0.1\n"))
                .hasMessageContainingAll("2", "must be from 50 to 1000 µV, but is 0.1");
    }

    @Test
    void exactlyOnceCannotBeSwitchedOff() {
        assertThatThrownBy(() -> read("processor:\n  streams:\n    processing.guarantee: at_least_once\n"))
                .hasMessageContaining("cannot be changed");
    }
}

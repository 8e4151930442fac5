package org.isoline.lab.training.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.lab.statistics.Bootstrap;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;

class SampleRateTest {
    private static TwelveLeadResult read(Path header) {
        return Models.shipped()
                .twelveLead()
                .read(StandardBeat.twelveLeads(Engine.averages(header).get(0)).orElseThrow());
    }

    @Test
    void nineteenRecordsInTwentyReadAlikeAt100And500Hz() {
        Path folder = Prerequisites.recordings("ptbxl");
        List<Path> headers = Corpora.files(folder.resolve("records500"), ".hea");

        double[] gaps = headers.stream()
                .limit(100)
                .flatMapToDouble(header -> {
                    String lowRate = folder.relativize(header)
                            .toString()
                            .replace("records500", "records100")
                            .replace("_hr", "_lr");
                    TwelveLeadResult fast = read(header);
                    TwelveLeadResult slow = read(folder.resolve(lowRate));
                    return DoubleStream.of(fast.infarction() - slow.infarction(), fast.stTChange() - slow.stTChange());
                })
                .map(Math::abs)
                .sorted()
                .toArray();

        assertThat(Bootstrap.percentile(gaps, 95)).isLessThan(0.1);
    }
}

package org.isoline.lab.analysis;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.infarction.FewLeadsResult;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.ischemia.BeatLabel;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.rhythm.RhythmEpisode;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ingest.recording.Recording;
import org.jspecify.annotations.Nullable;

/** Writes {@code NAME.json} as the analysis goes, so that a long recording's beats and trend are never all in memory. */
final class JsonResult implements Closeable {
    private static final JsonFactory JSON =
            JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

    private static final int PROBABILITY_DECIMALS = 6;

    private final OutputStream file;
    private final JsonGenerator out;
    private final SpilledArray trendPoints;
    private final SpilledArray findings;
    private final char[] digits = new char[24];

    JsonResult(Path path, Recording recording, PatientContext patient) throws IOException {
        file = Files.newOutputStream(path);
        out = JSON.createGenerator(file);
        trendPoints = new SpilledArray(JSON, path.resolveSibling(""));
        findings = new SpilledArray(JSON, path.resolveSibling(""));
        out.writeStartObject();
        out.writeStringField("record", recording.name());
        double rateHz = recording.layout().sampleRateHz();
        number(out, "sampleRateHz", rateHz, rateHz == Math.rint(rateHz) ? 0 : 6);
        number(out, "seconds", recording.seconds(), 3);
        strings(out, "leads", recording.layout().leads());
        out.writeObjectField("ageYears", patient.ageYears());
        out.writeStringField(
                "sex",
                patient.sex() == PatientContext.Sex.UNKNOWN
                        ? null
                        : patient.sex().name().toLowerCase(Locale.ROOT));
        out.writeStringField(
                "recordedAt",
                recording
                        .recordedAt()
                        .map(DateTimeFormatter.ISO_LOCAL_DATE_TIME::format)
                        .orElse(null));
        out.writeArrayFieldStart("beats");
    }

    void add(Beat beat) throws IOException {
        endBeat();
        double seconds = beat.atMicros() / 1e6;
        out.writeStartObject();
        number(out, "t", seconds, 3);
        out.writeStringField("type", beat.type().name());
        number(out, "qrsOnset", seconds + beat.boundaries().qrsOnsetMillis() / 1e3, 3);
        number(out, "j", seconds + beat.boundaries().jMillis() / 1e3, 3);
        number(out, "tEnd", seconds + beat.boundaries().tEndMillis() / 1e3, 3);
        if (beat.paced()) {
            out.writeBooleanField("paced", true);
        }
    }

    /** For the beat that was added last, which is left open for it. */
    void add(BeatLabel label) throws IOException {
        number(out, "ischemia", label.score(), 2);
    }

    private void endBeat() throws IOException {
        if (out.getOutputContext().inObject()) {
            out.writeEndObject();
        }
    }

    void add(TrendPoint point) throws IOException {
        JsonGenerator trend = trendPoints.items();
        trend.writeStartObject();
        time(trend, "t", point.atMicros());
        number(trend, "heartRate", point.heartRate(), 1);
        number(trend, "qrsMs", point.qrsMillis(), 0);
        number(trend, "qtcMs", point.qtcMillis(), 0);
        if (point.suspension() != null) {
            trend.writeStringField("suspended", point.suspension().reason());
        }
        for (Level level : Level.values()) {
            trend.writeObjectFieldStart(level.field());
            for (TrendPoint.Lead lead : point.leads()) {
                number(trend, lead.name(), level.of(lead), 1);
            }
            trend.writeEndObject();
        }
        trend.writeEndObject();
    }

    void add(Finding finding) throws IOException {
        JsonGenerator to = findings.items();
        to.writeStartObject();
        time(to, "t", finding.atMicros());
        to.writeStringField("kind", finding.kind());
        to.writeStringField("model", finding.model());
        to.writeStringField("summary", finding.summary());
        to.writeObjectFieldStart("values");
        for (Map.Entry<String, Double> value : finding.values().entrySet()) {
            number(to, value.getKey(), value.getValue(), PROBABILITY_DECIMALS);
        }
        to.writeEndObject();
        to.writeObjectFieldStart("labels");
        for (Map.Entry<String, String> label : finding.labels().entrySet()) {
            to.writeStringField(label.getKey(), label.getValue());
        }
        to.writeEndObject();
        strings(to, "reasons", finding.reasons());
        to.writeEndObject();
    }

    void finish(Summary summary) throws IOException {
        endBeat();
        out.writeEndArray();
        trendPoints.copyTo(out, "trend", file);
        out.writeArrayFieldStart("episodes");
        for (Episode episode : summary.episodes()) {
            write(episode);
        }
        out.writeEndArray();
        write(summary.rhythms());
        out.writeArrayFieldStart("alarms");
        for (AlarmEvent event : summary.alarms()) {
            write(event);
        }
        out.writeEndArray();
        write(summary.twelveLead());
        write(summary.fewLeads());
        write(summary.resting());
        findings.copyTo(out, "findings", file);
        strings(out, "notes", summary.notes());
        out.writeEndObject();
        out.writeRaw('\n');
        out.close();
    }

    private void write(Episode episode) throws IOException {
        out.writeStartObject();
        out.writeStringField("kind", episode.kind().name());
        out.writeStringField("lead", episode.lead());
        out.writeStringField("sign", episode.peakMicrovolts() < 0 ? "-" : "+");
        time(out, "start", episode.startMicros());
        time(out, "peak", episode.peakMicros());
        time(out, "end", episode.endMicros());
        number(out, "peakMicrovolts", episode.peakMicrovolts(), 1);
        out.writeStringField("cause", episode.cause().name().toLowerCase(Locale.ROOT));
        out.writeEndObject();
    }

    private void write(List<RhythmEpisode> rhythms) throws IOException {
        Float burden = null;
        out.writeArrayFieldStart("rhythms");
        for (RhythmEpisode rhythm : rhythms) {
            out.writeStartObject();
            time(out, "start", rhythm.startMicros());
            time(out, "end", Objects.requireNonNull(rhythm.endMicros()));
            out.writeStringField("rhythm", rhythm.rhythm());
            out.writeEndObject();
            burden = rhythm.fibrillationBurdenPercent();
        }
        out.writeEndArray();
        number(out, "afBurdenPercent", Objects.requireNonNullElse(burden, Float.NaN), 1);
    }

    private void write(AlarmEvent event) throws IOException {
        out.writeStartObject();
        time(out, "t", event.atMicros());
        out.writeStringField("event", event.kind().label());
        out.writeStringField("state", event.state().label());
        out.writeStringField("alarmId", event.alarmId());
        out.writeStringField("condition", event.condition().name());
        out.writeStringField("priority", event.priority().name());
        strings(out, "leads", event.leads());
        time(out, "onset", event.onsetMicros());
        out.writeStringField("summary", event.summary());
        out.writeStringField("title", event.title());
        out.writeStringField(
                "rhythm",
                event.evidence().rhythm().isEmpty() ? null : event.evidence().rhythm());
        number(out, "heartRate", Objects.requireNonNullElse(event.heartRate(), Float.NaN), 0);
        strings(out, "notes", event.evidence().notes());
        out.writeEndObject();
    }

    private void write(@Nullable TwelveLeadResult reading) throws IOException {
        out.writeFieldName("twelveLead");
        if (reading == null) {
            out.writeNull();
            return;
        }
        out.writeStartObject();
        number(out, "infarction", reading.infarction(), PROBABILITY_DECIMALS);
        number(out, "stTChange", reading.stTChange(), PROBABILITY_DECIMALS);
        out.writeStringField("site", reading.site().label());
        out.writeEndObject();
    }

    private void write(@Nullable FewLeadsResult reading) throws IOException {
        out.writeFieldName("fewLeads");
        if (reading == null) {
            out.writeNull();
            return;
        }
        out.writeStartObject();
        number(out, "infarction", reading.infarction(), PROBABILITY_DECIMALS);
        number(out, "stTChange", reading.stTChange(), PROBABILITY_DECIMALS);
        strings(out, "leads", reading.leads());
        out.writeEndObject();
    }

    private void write(@Nullable RestingReading reading) throws IOException {
        out.writeFieldName("resting");
        if (reading == null) {
            out.writeNull();
            return;
        }
        AveragedBeat beat = reading.beat();
        out.writeStartObject();
        number(out, "heartRate", beat.heartRate(), 0);
        number(out, "prMs", reading.prMillis(), 0);
        number(out, "qrsMs", beat.boundaries().qrsMillis(), 0);
        number(out, "qtMs", beat.boundaries().qtMillis(), 0);
        number(out, "qtcMs", beat.qtcMillis(), 0);
        number(out, "axisDegrees", reading.axisDegrees(), 0);
        out.writeBooleanField("stemiCriteriaMet", reading.criteriaMet());
        out.writeStringField(
                "stemi", reading.stemi().map(stemi -> stemi.likelihood().name()).orElse(null));
        out.writeStringField("verdict", reading.verdict());
        strings(out, "signs", reading.signs());
        out.writeEndObject();
    }

    private static void strings(JsonGenerator to, String field, List<String> values) throws IOException {
        to.writeFieldName(field);
        to.writeArray(values.toArray(String[]::new), 0, values.size());
    }

    private void time(JsonGenerator to, String field, long micros) throws IOException {
        number(to, field, micros / 1e6, 3);
    }

    /** With a fixed number of decimals, which is shorter and far quicker than printing a double. NaN is null. */
    private void number(JsonGenerator to, String field, double value, int decimals) throws IOException {
        to.writeFieldName(field);
        if (!Double.isFinite(value)) {
            to.writeNull();
            return;
        }
        double scaled = value;
        for (int i = 0; i < decimals; i++) {
            scaled *= 10;
        }
        long whole = Math.round(Math.abs(scaled));
        int at = digits.length;
        long rest = whole;
        for (int place = 0; place <= decimals || rest > 0; place++, rest /= 10) {
            if (place == decimals && place > 0) {
                digits[--at] = '.';
            }
            digits[--at] = (char) ('0' + rest % 10);
        }
        if (value < 0 && whole > 0) {
            digits[--at] = '-';
        }
        to.writeNumber(digits, at, digits.length - at);
    }

    @Override
    public void close() throws IOException {
        try (trendPoints;
                findings) {
            file.close();
        }
    }
}

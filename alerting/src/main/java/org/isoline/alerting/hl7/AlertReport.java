package org.isoline.alerting.hl7;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.EventCode;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;
import org.jspecify.annotations.Nullable;

/** Words a page as IHE PCD-04 Report Alert: an HL7 2.6 {@code ORU^R40} with ISO/IEEE 11073 codes. */
record AlertReport(String sendingFacility, String receivingApplication, String receivingFacility) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyyMMddHHmmss.SSSZ", Locale.ROOT);
    private static final String ALARM = "196616^MDC_EVT_ALARM^MDC";
    private static final List<String> LEADS_FROM_131841 = List.of("I", "II", "V1", "V2", "V3", "V4", "V5", "V6");
    private static final List<String> LEADS_FROM_131901 = List.of("III", "aVR", "aVL", "aVF");

    String of(OutgoingPage message, Instant now) {
        Page page = message.page();
        AlarmRecord alarm = message.alarm();
        String at = TIME.format(alarm.getAt().atZone(message.zone()));
        String alertId = escaped(alarm.getAlarmId());
        boolean first = page.getNumber() == 1;
        List<String> segments = new ArrayList<>(List.of(
                header(page, TIME.format(now.atZone(message.zone()))),
                message.patient()
                        .map(who -> "PID|||" + escaped(who.recordNumber()) + "^^^^MR||" + escaped(who.name()))
                        .orElse("PID|||" + escaped(alarm.getStay()) + "^^^ISOLINE^PI||^^^^^^U"),
                "PV1||I|" + escaped(alarm.getWard()) + "^^" + escaped(alarm.getBed()),
                "OBR|1||" + (first ? alertId : page.getPageId()) + "^ISOLINE|" + ALARM + "|||" + at
                        + (first ? "" : "|".repeat(22) + "^" + alertId + "&ISOLINE"),
                row(1, "ST", eventOf(alarm), escaped(message.headline()), "") + "|||" + at,
                sourceOf(alarm),
                row(3, "ST", "68481^MDC_ATTR_EVENT_PHASE^MDC", phaseOf(page), ""),
                row(4, "ST", "68482^MDC_ATTR_ALARM_STATE^MDC", stateOf(page), ""),
                row(5, "ST", "68483^MDC_ATTR_ALARM_INACTIVATION_STATE^MDC", inactivationOf(alarm), ""),
                row(
                        6,
                        "ST",
                        "68484^MDC_ATTR_ALARM_PRIORITY^MDC",
                        "P" + alarm.getPriority().name().charAt(0),
                        ""),
                row(7, "ST", "68485^MDC_ATTR_ALERT_TYPE^MDC", alarm.getTechnical() ? "ST" : "SP", "")));
        int note = 0;
        for (Map.Entry<String, String> fact : message.facts().entrySet()) {
            segments.add("NTE|" + ++note + "||" + escaped(fact.getKey() + ": " + fact.getValue()));
        }
        return String.join("\r", segments) + "\r";
    }

    private String header(Page page, String now) {
        return String.join(
                "|",
                "MSH",
                "^~\\&",
                "ISOLINE",
                escaped(sendingFacility),
                escaped(receivingApplication),
                escaped(receivingFacility),
                now,
                "",
                "ORU^R40^ORU_R40",
                page.getPageId(),
                "P",
                "2.6",
                "",
                "",
                "AL",
                "NE",
                "",
                "UNICODE UTF-8",
                "",
                "",
                "IHE_PCD_ACM_001^IHE PCD^1.3.6.1.4.1.19376.1.6.1.4.1^ISO");
    }

    private static String eventOf(AlarmRecord alarm) {
        // A processor of the first release names fibrillation only in the summary.
        boolean unnamed = alarm.getRhythm() == null && alarm.getSummary().contains("ventricular fibrillation");
        String rhythm = unnamed ? Rhythm.VENTRICULAR_FIBRILLATION.name() : alarm.getRhythm();
        EventCode code = definitionOf(alarm).map(known -> known.code(rhythm)).orElse(EventCode.ALARM);
        return code.number() + "^" + code.name() + "^MDC";
    }

    private static Optional<ConditionDefinition> definitionOf(AlarmRecord alarm) {
        return Condition.named(alarm.getCondition()).map(Condition::definition);
    }

    private static String sourceOf(AlarmRecord alarm) {
        if (alarm.getTechnical()) {
            return row(2, "CWE", "68480^MDC_ATTR_ALERT_SOURCE^MDC", "69965^MDC_DEV_MON_PHYSIO_MULTI_PARAM_MDS^MDC", "");
        }
        // The standard has no event for ST: it is a high or a low of the lead's ST metric.
        if (definitionOf(alarm).filter(known -> known.group() == Group.ST).isPresent()) {
            String lead = alarm.getLeads().isEmpty() ? "" : alarm.getLeads().get(0);
            return row(
                    2, "NM", stMetricOf(lead), number(alarm.getMicrovolts(), 1000, 3), "266418^MDC_DIM_MILLI_VOLT^MDC");
        }
        return row(
                2,
                "NM",
                "147842^MDC_ECG_HEART_RATE^MDC",
                number(alarm.getHeartRate(), 1, 0),
                "264864^MDC_DIM_BEAT_PER_MIN^MDC");
    }

    private static String stMetricOf(String lead) {
        String name = "^MDC_ECG_AMPL_ST_" + lead.toUpperCase(Locale.ROOT) + "^MDC";
        if (LEADS_FROM_131841.contains(lead)) {
            return (131_841 + LEADS_FROM_131841.indexOf(lead)) + name;
        }
        return LEADS_FROM_131901.contains(lead)
                ? (131_901 + LEADS_FROM_131901.indexOf(lead)) + name
                : "131840^MDC_ECG_AMPL_ST^MDC";
    }

    private static String phaseOf(Page page) {
        if (page.getKind() == PageKind.END) {
            return "end";
        }
        if (page.getNumber() == 1) {
            return "start";
        }
        return page.getKind() == PageKind.SOUND ? "escalate" : "update";
    }

    private static String stateOf(Page page) {
        if (page.getKind() == PageKind.END) {
            return "inactive";
        }
        return page.getAlarm().getState().equals("latched") ? "latched" : "active";
    }

    private static String inactivationOf(AlarmRecord alarm) {
        return switch (alarm.getState()) {
            case "acknowledged" -> "alert-acknowledged";
            case "paused" -> "alarm-paused";
            default -> "enabled";
        };
    }

    private static String row(int facet, String type, String code, String value, String unit) {
        return String.join(
                "|", "OBX", Integer.toString(facet), type, code, "1.1.1.1." + facet, value, unit, "", "", "", "", "F");
    }

    private static String number(@Nullable Float value, int divisor, int decimals) {
        return value == null || !Float.isFinite(value)
                ? ""
                : String.format(Locale.ROOT, "%." + decimals + "f", value / divisor);
    }

    private static String escaped(String text) {
        return OutgoingPage.oneLine(text)
                .replace("\\", "\\E\\")
                .replace("|", "\\F\\")
                .replace("^", "\\S\\")
                .replace("&", "\\T\\")
                .replace("~", "\\R\\");
    }
}

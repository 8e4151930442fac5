package org.isoline.station.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.Conditions;
import org.isoline.station.json.ApiJson;

/** The engine's conditions and limits, from which the page takes its words and its form. */
final class Catalogue {
    private Catalogue() {}

    static ArrayNode limits() {
        return ApiJson.array(Arrays.stream(Limit.values())
                .map(limit -> ApiJson.object()
                        .put("key", limit.key())
                        .put("label", limit.label())
                        .put("unit", limit.unit())
                        .put("min", limit.min())
                        .put("max", limit.max())
                        .put("standard", limit.standard()))
                .toList());
    }

    static ArrayNode conditions() {
        return ApiJson.array(
                Conditions.inOrder().stream().map(Catalogue::toJson).toList());
    }

    private static ObjectNode toJson(Condition condition) {
        ConditionDefinition definition = condition.definition();
        return ApiJson.object()
                .put("name", condition.name())
                .put("title", definition.title())
                .put("group", definition.group().name())
                .put("sudden", definition.sudden())
                .put("response", definition.response())
                .put("switchKey", condition.switchKey().orElse(null))
                .put("onByDefault", definition.onByDefault())
                .set(
                        "limits",
                        ApiJson.array(
                                definition.limits().stream().map(Limit::key).toList()));
    }
}

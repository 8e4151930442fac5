package org.isoline.embedded.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.avro.Schema;

/** The registry's content and rules. A change is durable before it is visible. Thread-safe. */
final class Subjects {
    /** Stands for the whole registry where a subject's compatibility level is meant. */
    static final String GLOBAL = "";

    private final SchemaLog log;
    private final Map<String, List<Version>> versions = new TreeMap<>();
    private final TreeMap<Integer, Schema> schemas = new TreeMap<>();
    private final Map<String, Integer> idsByText = new HashMap<>();
    private final Map<String, Compatibility> levels = new HashMap<>();

    record Version(String subject, int version, int id, Schema schema) {}

    Subjects(SchemaLog log) {
        this.log = log;
        log.readAll().forEach(this::apply);
    }

    synchronized List<String> names() {
        return List.copyOf(versions.keySet());
    }

    synchronized List<Version> versionsOf(String subject) {
        List<Version> found = versions.get(subject);
        if (found == null) {
            throw new RegistryError(40401, "Subject '" + subject + "' not found.");
        }
        return List.copyOf(found);
    }

    synchronized Schema schemaWithId(int id) {
        return Optional.ofNullable(schemas.get(id))
                .orElseThrow(() -> new RegistryError(40403, "Schema " + id + " not found"));
    }

    synchronized Optional<Version> find(String subject, Schema schema) {
        Integer id = idsByText.get(schema.toString());
        return versions.getOrDefault(subject, List.of()).stream()
                .filter(version -> id != null && version.id() == id)
                .findFirst();
    }

    /** Returns the schema's id, which is the same under every subject. */
    synchronized int register(String subject, Schema schema) {
        Optional<Version> known = find(subject, schema);
        if (known.isPresent()) {
            return known.get().id();
        }
        List<Version> earlier = versions.getOrDefault(subject, List.of());
        List<String> objections = objections(subject, schema, earlier);
        if (!objections.isEmpty()) {
            throw new RegistryError(
                    409, "The schema is incompatible with an earlier one for subject '" + subject + "': " + objections);
        }
        int id = idsByText.getOrDefault(schema.toString(), schemas.isEmpty() ? 1 : schemas.lastKey() + 1);
        store(
                "schema/" + subject + "/" + (earlier.size() + 1),
                SchemaLog.newEntry().put("subject", subject).put("id", id).put("schema", schema.toString()));
        return id;
    }

    synchronized List<String> objections(String subject, Schema schema, List<Version> earlier) {
        return ownLevel(subject)
                .orElse(globalLevel())
                .objections(schema, earlier.stream().map(Version::schema).toList());
    }

    synchronized Compatibility globalLevel() {
        return ownLevel(GLOBAL).orElse(Compatibility.BACKWARD);
    }

    synchronized Optional<Compatibility> ownLevel(String subject) {
        return Optional.ofNullable(levels.get(subject));
    }

    synchronized void setLevel(String subject, Compatibility level) {
        store("config/" + subject, SchemaLog.newEntry().put("subject", subject).put("compatibility", level.name()));
    }

    private void store(String key, ObjectNode entry) {
        log.append(key, entry);
        apply(entry);
    }

    private void apply(JsonNode entry) {
        String subject = entry.path("subject").asText();
        if (entry.has("compatibility")) {
            levels.put(
                    subject, Compatibility.valueOf(entry.path("compatibility").asText()));
            return;
        }
        int id = entry.path("id").asInt();
        Schema schema = new Schema.Parser().parse(entry.path("schema").asText());
        schemas.put(id, schema);
        idsByText.put(schema.toString(), id);
        List<Version> ofSubject = versions.computeIfAbsent(subject, name -> new ArrayList<>());
        ofSubject.add(new Version(subject, ofSubject.size() + 1, id, schema));
    }
}

package org.isoline.platform.config;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * One mapping of the configuration. Every mistake is a {@link BadInputException} that names the file and line.
 *
 * <p>Keys match whatever their letter case and word separators. A section remembers what it was asked for, so that
 * {@link #refuseUnknownKeys} can catch a misspelt key, which would otherwise leave a default silently in force.
 */
public final class Section {
    private static final Pattern CURLY_QUOTED = Pattern.compile("[\u201c\u201e\u2018](.*)[\u201d\u201c\u2019]");

    private final ConfigurationSource source;
    private final int line;
    private final Map<String, NodeTuple> entries = new LinkedHashMap<>();
    private final Set<String> asked = new TreeSet<>();
    private final Map<String, List<Section>> children = new LinkedHashMap<>();

    private Section(ConfigurationSource source, int line, @Nullable Node node) {
        this.source = source;
        this.line = line;
        if (node instanceof MappingNode mapping) {
            for (NodeTuple entry : mapping.getValue()) {
                String key = scalar(entry.getKeyNode(), "a key");
                if (entries.put(Spellings.folded(key), entry) != null) {
                    throw source.problem(lineOf(entry.getKeyNode()), key + " is given twice");
                }
            }
        } else if (node != null && !isBlank(node)) {
            throw source.problem(lineOf(node), "expected lines of the form 'key: value'");
        }
    }

    static Section top(ConfigurationSource source, @Nullable Node node) {
        return new Section(source, 1, node);
    }

    /** A section in which everything takes its default. */
    public static Section empty() {
        return ConfigurationFile.parse("", Map.of());
    }

    public boolean has(String key) {
        return node(key).isPresent();
    }

    /** The keys as they were typed, in order: for sections whose keys the user chooses. */
    public List<String> keys() {
        return entries.values().stream()
                .map(entry -> scalar(entry.getKeyNode(), "a key"))
                .toList();
    }

    /** Any value; an {@link IllegalArgumentException} or date error from the parser is reported with the line. */
    public <T> Optional<T> value(String key, Function<String, T> parser) {
        return node(key).map(node -> parsed(node, key, parser));
    }

    public <T> T required(String key, Function<String, T> parser) {
        return value(key, parser).orElseThrow(() -> problem(key, "is missing"));
    }

    /** A list; a single value counts as a list of one, and a missing key as an empty one. */
    public <T> List<T> values(String key, Function<String, T> parser) {
        return items(key).stream().map(item -> parsed(item, key, parser)).toList();
    }

    public Optional<String> text(String key) {
        return value(key, Function.identity());
    }

    public String requiredText(String key) {
        return required(key, Function.identity());
    }

    public List<String> list(String key) {
        return values(key, Function.identity());
    }

    public Optional<Integer> integer(String key, int min, int max) {
        return value(key, text -> Spellings.integer(text, min, max));
    }

    public Optional<Double> number(String key) {
        return value(key, Spellings::number);
    }

    public Optional<Boolean> flag(String key) {
        return value(key, Spellings::flag);
    }

    public Optional<Duration> duration(String key) {
        return value(key, Spellings::duration);
    }

    public <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
        return value(key, text -> Spellings.choice(text, type));
    }

    public Optional<URI> url(String key) {
        return value(key, Spellings::url);
    }

    /** A relative path starts from the configuration file's folder. */
    public Optional<Path> path(String key) {
        return value(key, source.folder()::resolve);
    }

    /** Given as {@code {env: NAME}} or {@code {file: PATH}}, never in the configuration itself. */
    public Optional<Secret> secret(String key) {
        return node(key).map(node -> {
            if (!(node instanceof MappingNode)) {
                throw problem(key, "is a secret: write {env: NAME} or {file: PATH}, not the value");
            }
            Section where = section(key);
            return new Secret(where.value("env", this::variable)
                    .or(() -> where.path("file").map(file -> contentOf(file, key)))
                    .orElseThrow(() -> problem(key, "needs env or file")));
        });
    }

    /** Every entry as text, for settings that are handed on to a library. A value may be given as a secret. */
    public Map<String, String> properties() {
        Map<String, String> properties = new LinkedHashMap<>();
        for (String key : keys()) {
            boolean secret = node(key).orElse(null) instanceof MappingNode;
            properties.put(key, secret ? secret(key).orElseThrow().value() : String.join(",", list(key)));
        }
        return properties;
    }

    /** A nested section; empty when the key is missing. */
    public Section section(String key) {
        Node node = node(key).orElse(null);
        return children.computeIfAbsent(Spellings.folded(key), k -> List.of(new Section(source, lineOf(key), node)))
                .get(0);
    }

    /** A list of nested sections. */
    public List<Section> sections(String key) {
        List<Node> items = items(key);
        return children.computeIfAbsent(
                Spellings.folded(key),
                k -> items.stream()
                        .map(item -> new Section(source, lineOf(item), item))
                        .toList());
    }

    /** An error at this key's line (the section's, if it is missing) that reads "KEY MESSAGE". */
    public BadInputException problem(String key, String message) {
        return source.problem(lineOf(key), key + " " + message);
    }

    /** An error at the section's first line. */
    public BadInputException problem(String message) {
        return source.problem(line, message);
    }

    /** Call once everything is read: fails on the first key, at any depth, that nobody asked for. */
    public void refuseUnknownKeys() {
        List<String> unknown = new ArrayList<>(keys());
        Set<String> known = Set.copyOf(asked.stream().map(Spellings::folded).toList());
        unknown.removeIf(key -> known.contains(Spellings.folded(key)));
        if (!unknown.isEmpty()) {
            throw problem(unknown.get(0), "is not a setting here; known are " + String.join(", ", asked));
        }
        children.values().forEach(sections -> sections.forEach(Section::refuseUnknownKeys));
    }

    private Optional<Node> node(String key) {
        asked.add(key);
        return Optional.ofNullable(entries.get(Spellings.folded(key)))
                .map(NodeTuple::getValueNode)
                .filter(node -> !isBlank(node));
    }

    private List<Node> items(String key) {
        return node(key)
                .map(node -> node instanceof SequenceNode sequence ? sequence.getValue() : List.of(node))
                .orElse(List.of());
    }

    private <T> T parsed(Node node, String key, Function<String, T> parser) {
        String text = scalar(node, key);
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw source.problem(lineOf(node), key + ": " + e.getMessage());
        }
    }

    private String scalar(Node node, String what) {
        if (!(node instanceof ScalarNode scalar)) {
            throw source.problem(lineOf(node), what + " must be a single value");
        }
        Matcher quoted = CURLY_QUOTED.matcher(scalar.getValue());
        return Normalizer.normalize(
                scalar.isPlain() && quoted.matches() ? quoted.group(1) : scalar.getValue(), Normalizer.Form.NFC);
    }

    private String variable(String name) {
        String value = source.environment().getOrDefault(name, "");
        if (value.isEmpty()) {
            throw new IllegalArgumentException("the environment variable " + name + " is not set");
        }
        return value;
    }

    private String contentOf(Path file, String key) {
        try {
            String content = Files.readString(file).replace("\ufeff", "").strip();
            if (content.isEmpty()) {
                throw problem(key, "is in " + file + ", which is empty");
            }
            return content;
        } catch (IOException e) {
            throw problem(key, "is in " + file + ", which cannot be read as UTF-8 text");
        }
    }

    private int lineOf(String key) {
        NodeTuple entry = entries.get(Spellings.folded(key));
        return entry == null ? line : lineOf(entry.getKeyNode());
    }

    private static int lineOf(Node node) {
        return node.getStartMark().map(ConfigurationFile::lineOf).orElse(1);
    }

    private static boolean isBlank(Node node) {
        return node.getTag().equals(Tag.NULL);
    }
}

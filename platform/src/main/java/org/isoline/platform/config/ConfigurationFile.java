package org.isoline.platform.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import org.isoline.platform.input.BadInputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Turns the YAML configuration, however an editor saved it, into its top {@link Section}. */
public final class ConfigurationFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_DEPTH = 32;
    private static final LoadSettings YAML = LoadSettings.builder().build();

    private ConfigurationFile() {}

    /** Relative paths in the file start from its folder; {@code environment} supplies its secrets. */
    public static Section read(Path file, Map<String, String> environment) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        ConfigurationSource source = new ConfigurationSource(file.toString(), folder, environment);
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadInputException(file + " is larger than the limit of 1 MiB");
            }
            return parse(decode(bytes, source), source);
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + " does not exist", e);
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    public static Section parse(String yaml, Map<String, String> environment) {
        return parse(yaml, new ConfigurationSource("configuration", Path.of(""), environment));
    }

    private static Section parse(String yaml, ConfigurationSource source) {
        // Text pasted from a web page or a word processor is indented with no-break spaces.
        String text = yaml.replace('\u00a0', ' ').replace("\u001a", "").replaceAll("(?m)(?<![ \t])[ \t]++$", "");
        try {
            refuseDeepNesting(text, source);
            return Section.top(source, new Compose(YAML).composeString(text).orElse(null));
        } catch (MarkedYamlEngineException e) {
            throw source.problem(lineOf(e.getProblemMark().orElseThrow()), "not valid YAML: " + e.getProblem());
        } catch (YamlEngineException e) {
            throw new BadInputException(source.name() + " is not valid YAML: " + e.getMessage(), e);
        }
    }

    private static void refuseDeepNesting(String text, ConfigurationSource source) {
        int depth = 0;
        for (Event event : new Parse(YAML).parseString(text)) {
            if (event instanceof CollectionEndEvent) {
                depth--;
            } else if (event instanceof CollectionStartEvent && ++depth > MAX_DEPTH) {
                throw source.problem(
                        lineOf(event.getStartMark().orElseThrow()), "nested more than " + MAX_DEPTH + " deep");
            }
        }
    }

    static int lineOf(Mark mark) {
        return mark.getLine() + 1;
    }

    private static String decode(byte[] bytes, ConfigurationSource source) {
        CharsetDecoder decoder = charsetOf(bytes).newDecoder();
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean damaged = decoder.decode(ByteBuffer.wrap(bytes), text, true).isError();
        String decoded = text.flip().toString().replace("\ufeff", "");
        if (damaged) {
            // A guessed code page would misspell a ward, and its route would then never match.
            int line = 1 + (int) decoded.chars().filter(c -> c == '\n').count();
            throw source.problem(line, "a character is not in UTF-8; save the file as UTF-8");
        }
        return decoded;
    }

    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        }
        if (bytes[0] == 0 && bytes[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes[0] == (byte) 0xfe || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        if (bytes[0] == (byte) 0xff || bytes[1] == 0) {
            return bytes[2] == 0 && bytes[3] == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }
}

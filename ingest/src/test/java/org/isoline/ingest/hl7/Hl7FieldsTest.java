package org.isoline.ingest.hl7;

import static org.assertj.core.api.Assertions.assertThat;

import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.HL7Exception;
import ca.uhn.hl7v2.HapiContext;
import ca.uhn.hl7v2.model.GenericMessage;
import ca.uhn.hl7v2.model.GenericSegment;
import ca.uhn.hl7v2.parser.EncodingCharacters;
import ca.uhn.hl7v2.parser.GenericModelClassFactory;
import ca.uhn.hl7v2.parser.PipeParser;
import ca.uhn.hl7v2.util.Terser;
import ca.uhn.hl7v2.validation.impl.ValidationContextFactory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

class Hl7FieldsTest {
    private static final List<String> PIECES =
            List.of("|", "|", "^", "^", "~", "&", "a", "B1", " ", "\\F\\", "\\S\\", "\\E\\", "\\X41\\", "\\", "\"\"");

    @Test
    void everyComponentReadsAsHapiReadsIt() throws HL7Exception, IOException {
        Random random = new Random(1);
        try (HapiContext context = new DefaultHapiContext(new GenericModelClassFactory())) {
            context.setValidationContext(ValidationContextFactory.noValidation());
            for (int round = 0; round < 1000; round++) {
                StringBuilder line = new StringBuilder("PID|");
                random.ints(25, 0, PIECES.size()).forEach(piece -> line.append(PIECES.get(piece)));
                compare(line.toString().strip(), context.getPipeParser());
            }
        }
    }

    private static void compare(String line, PipeParser hapi) throws HL7Exception {
        byte[] bytes = ("MSH|^~\\&|\r" + line).getBytes(StandardCharsets.UTF_8);
        Hl7Message.Segment ours = Hl7Message.decode(
                        bytes, Hl7Message.headerOf(bytes).header(), DeviceProfile.PLAIN)
                .segments("PID")
                .iterator()
                .next();
        GenericMessage parent = new GenericMessage.V26(hapi.getFactory());
        parent.setParser(hapi);
        GenericSegment theirs = new GenericSegment(parent, "PID");
        hapi.parse(theirs, line, EncodingCharacters.defaultInstance());
        for (int field = 1; field <= theirs.numFields(); field++) {
            assertThat(ours.repetitions(field)).as("%s: %d", line, field).isEqualTo(theirs.getField(field).length);
            for (int repetition = 0; repetition < ours.repetitions(field); repetition++) {
                for (int component = 1; component <= 3; component++) {
                    String text = Objects.requireNonNullElse(Terser.get(theirs, field, repetition, component, 1), "")
                            .strip();
                    assertThat(ours.get(field, repetition, component))
                            .as("%s: %d(%d).%d", line, field, repetition, component)
                            .isEqualTo(text.equals("\"\"") ? "" : text);
                }
            }
        }
    }
}

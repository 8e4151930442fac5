package org.isoline.ecg;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Results must depend on the samples alone, so the engine may consult nothing else. */
class EngineBoundsTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.isoline.ecg");

    @Test
    void readsNoClockAndNoUnseededChance() {
        Set<String> forbidden = Set.of("now", "currentTimeMillis", "nanoTime", "random", "randomUUID", "getenv");

        noClasses()
                .should()
                .callMethodWhere(DescribedPredicate.<JavaMethodCall>describe(
                        "the JDK's " + forbidden,
                        call -> call.getTargetOwner().getPackageName().startsWith("java.")
                                && forbidden.contains(call.getName())))
                .orShould()
                .callConstructor(Random.class)
                .check(ENGINE);
    }

    @Test
    void knowsNoKafkaAvroOrNetwork() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..", "java.net..")
                .check(ENGINE);
    }
}

package org.isoline.ecg;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Results must depend on the samples alone, stages point one way, and advice stays apart from alarms. */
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
    void whatCanRaiseAnAlarmUsesNoAdvice() {
        noClasses()
                .that()
                .resideInAnyPackage("..ecg.safety..", "..ecg.learned..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..ecg.advice..", "..ecg.diagnosis..", "..ecg.engine..", "..ecg.monitor..")
                .check(ENGINE);
    }

    @Test
    void adviceCannotReachAnAlarm() {
        noClasses()
                .that()
                .resideInAPackage("..ecg.advice..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("..ecg.alarm..", "..ecg.engine..", "..ecg.monitor..")
                        .or(simpleNameEndingWith("Stage").and(resideInAPackage("..ecg.safety.."))))
                .check(ENGINE);
    }

    @Test
    void noStageUsesALaterOne() {
        List<String> stages = List.of("order", "filter", "beats", "rhythm", "measure", "st", "episodes", "alarms");
        for (int stage = 0; stage < stages.size() - 1; stage++) {
            String[] later = stages.stream()
                    .skip(stage + 1)
                    .map(name -> "..safety." + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("..safety." + stages.get(stage) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(ENGINE);
        }
    }

    @Test
    void theReaderOfFormat1UsesNoLiveClass() {
        classes()
                .that()
                .resideInAPackage("..snapshot.format1")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("java..", "..ecg.snapshot..", "..ecg.state", "org.jspecify..", "")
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

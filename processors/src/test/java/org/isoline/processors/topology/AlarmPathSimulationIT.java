package org.isoline.processors.topology;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.processors.topology.FaultyDevice.STAY;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.alerting.escalation.AlarmStates;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.Reception;
import org.isoline.ecg.safety.alarms.Conditions;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.simulation.Script;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.ProcessedWard;
import org.isoline.processors.limits.ConfiguredLimits;
import org.isoline.processors.topology.FaultyDevice.Fault;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/**
 * The processor and the pager on a mock clock, among faulty devices, crashes, clock steps and careless staff, while a
 * patient arrests and stays so.
 *
 * <p>From the arrest on, someone must have an unanswered page for it, or for the patient not being watched. That may
 * lapse for {@link #LONGEST_UNHEARD_SECONDS} after the time for which staff asked for quiet, or after an outage. With a
 * sound signal, the arrest itself is paged within {@link #PROMPT_SECONDS}, whatever staff did before.
 *
 * <p>{@code ISOLINE_SEEDS=0-10000} runs other seeds. A failure prints its seed's story.
 */
class AlarmPathSimulationIT {
    private static final int LONGEST_UNHEARD_SECONDS = 100;
    private static final int PROMPT_SECONDS = 12;
    private static final int WATCHED_SECONDS = 130;

    /** Shorter than the defaults, so that each runs out within a story. */
    private static final int QUIET_SECONDS = 30;

    private static final Limits LIMITS = new Limits(Stream.of(
                    Limit.STANDBY,
                    Limit.LONGEST_STANDBY,
                    Limit.PAUSE,
                    Limit.LONGEST_PAUSE,
                    Limit.REMINDER,
                    Limit.UNWATCHED_REMINDER,
                    Limit.FIRST_SIGNAL)
            .collect(Collectors.toMap(Limit::key, limit -> (double) QUIET_SECONDS)));

    private static final Set<String> ARRESTS = Set.of("ASYSTOLE", "VENTRICULAR_RHYTHM");
    private static final Set<String> UNWATCHED =
            Set.of("NO_DATA", "LEAD_OFF", "POOR_SIGNAL", "TWO_DEVICES", "ANALYSIS_FAILED");
    private static final Cluster CLUSTER = TestCluster.fresh(1);
    private static final List<Arrest> PATIENTS =
            IntStream.range(0, 12).mapToObj(Arrest::of).toList();

    private record Arrest(int second, boolean tachycardia, SignalLayout layout, List<SampleBlock> signal) {
        static Arrest of(int patient) {
            int second = 21 + 2 * patient;
            Script script =
                    Script.patient(patient).leads("II").sampleRateHz(125).sinus(ofSeconds(second));
            Duration rest = ofSeconds(WATCHED_SECONDS);
            script = switch (patient % 3) {
                case 0 -> script.asystole(rest);
                case 1 -> script.ventricularFibrillation(rest);
                default ->
                    script.ventricularTachycardia(ofSeconds(20), 150)
                            .ventricularFibrillation(ofSeconds(40))
                            .asystole(rest);
            };
            return new Arrest(second, patient % 3 == 2, script.layout(), script.blocks(125));
        }
    }

    @AfterAll
    static void closeCluster() {
        CLUSTER.close();
    }

    @Test
    void anArrestIsNeverUnheardForLong() {
        String[] range = System.getenv().getOrDefault("ISOLINE_SEEDS", "0-200").split("-", -1);
        List<String> failures = new ArrayList<>();
        int prompt = 0;
        int longest = 0;
        for (int seed = Integer.parseInt(range[0]); seed < Integer.parseInt(range[1]); seed++) {
            Story story = new Story(seed);
            story.run().ifPresent(failure -> {
                System.out.println(failure);
                failures.add(failure.lines().findFirst().orElseThrow());
            });
            prompt += story.owedPromptPage ? 1 : 0;
            longest = Math.max(longest, story.longestUnheard);
            if ((seed + 1) % 200 == 0) {
                System.out.printf(
                        "Up to seed %d, %d stories owed a prompt page, and the longest lapse was %d s%n",
                        seed, prompt, longest);
            }
        }

        assertThat(failures).isEmpty();
    }

    private static final class Story {
        private final int seed;
        private final Random random;
        private final Arrest arrest;
        private final FaultyDevice device;
        private final DrivenPartition ward = new DrivenPartition(CLUSTER);
        private final SimulatedPager pager = new SimulatedPager(ward.now);
        private final List<SampleChunk> backlog = new ArrayList<>();
        private final List<AlarmRecord> seen = new ArrayList<>();
        private final Map<String, AlarmRecord> newest = new LinkedHashMap<>();
        private final Set<String> ringing = new TreeSet<>();
        private final StringBuilder log = new StringBuilder();
        private int second;
        private int downUntil;
        private int throwsUntil;
        private int troubledAt = -100;
        private int excusedUntil;
        private int longestUnheard;
        private boolean tachycardiaExcused;
        private boolean arrestPaged;
        private boolean owedPromptPage;

        Story(int seed) {
            this.seed = seed;
            random = new Random(seed * 0x9e3779b97f4a7c15L);
            arrest = PATIENTS.get(random.nextInt(PATIENTS.size()));
            device = new FaultyDevice(random, arrest.layout(), arrest.signal());
            excusedUntil = arrest.second();
            ward.configured = new ConfiguredLimits(LIMITS, Map.of());
            ward.monitors = stay -> new StayMonitor(stay) {
                @Override
                public Reception accept(Chunk chunk, long nowMicros, StayListener listener) {
                    if (second < throwsUntil) {
                        throw new PlantedFailure();
                    }
                    return super.accept(chunk, nowMicros, listener);
                }
            };
            ward.crash();
        }

        Optional<String> run() {
            admit();
            // Some stories are hectic. In others one fault lasts, while staff do nothing but silence what rings.
            int eventsEvery = List.of(6, 20, 70).get(random.nextInt(3));
            int commandsEvery = List.of(10, 40, 1000).get(random.nextInt(3));
            boolean silencing = random.nextBoolean();
            for (second = 0; second < arrest.second() + WATCHED_SECONDS; second++) {
                if (random.nextInt(eventsEvery) == 0) {
                    disturb();
                }
                if (second >= downUntil && random.nextInt(commandsEvery) == 0) {
                    command();
                }
                if (second >= downUntil && silencing && random.nextInt(5) == 0) {
                    ringing.forEach(id -> answer(CommandKind.ACKNOWLEDGE, newest.get(id)));
                }
                passSecond();
                Optional<String> broken = check();
                // A latched page that nobody will answer leaves nothing to find.
                if (broken.isEmpty()
                        && arrestPaged
                        && second > arrest.second() + PROMPT_SECONDS
                        && !silencing
                        && commandsEvery > WATCHED_SECONDS) {
                    break;
                }
                if (broken.isPresent()) {
                    return Optional.of(
                            "seed %d, arrest at %d s: %s%n%s".formatted(seed, arrest.second(), broken.get(), log));
                }
            }
            return Optional.empty();
        }

        private void passSecond() {
            troubledAt =
                    device.fault() == Fault.NONE && second >= Math.max(downUntil, throwsUntil) ? troubledAt : second;
            for (SampleChunk chunk : device.send(second)) {
                chunk.setArrivedAt(ward.now);
                backlog.add(chunk);
            }
            if (second < downUntil) {
                ward.now = ward.now.plusSeconds(1);
            } else {
                backlog.forEach(ward::send);
                backlog.clear();
                if (device.reportsRefusal(second)) {
                    ward.send(draft(CommandKind.REPORT_FAULT)
                            .setCondition("NO_DATA")
                            .setDetail("refused")
                            .build());
                }
                pager.commands.forEach(ward::send);
                pager.commands.clear();
                ward.pass(1);
            }
            List<AlarmRecord> events = ward.drain(Topics.ALARMS);
            events.forEach(this::follow);
            for (AlarmRecord paged : pager.run(events, ward.now)) {
                if (ARRESTS.contains(paged.getCondition()) || UNWATCHED.contains(paged.getCondition())) {
                    note("paged for " + paged.getCondition());
                    ringing.add(paged.getAlarmId());
                    excuse(0);
                }
            }
            ringing.removeIf(id ->
                    !AlarmStates.unanswered(newest.get(id)) || newest.get(id).getPriority() == AlarmPriority.LOW);
            arrestPaged |= second >= arrest.second()
                    && ringing.stream()
                            .anyMatch(id -> ARRESTS.contains(newest.get(id).getCondition()));
        }

        private void follow(AlarmRecord event) {
            note("  " + event.getEvent() + " " + event.getState() + " " + event.getPriority() + " "
                    + event.getSummary());
            AlarmRecord before = newest.put(event.getAlarmId(), event);
            assertThat(event.getSequence())
                    .as("seed %d: each event is told once%n%s", seed, log)
                    .isEqualTo(before == null ? 1 : before.getSequence() + 1);
            seen.add(event);
        }

        private Optional<String> check() {
            if (!ringing.isEmpty()) {
                excuse(0);
            }
            longestUnheard = Math.max(longestUnheard, second - excusedUntil);
            if (second - excusedUntil > LONGEST_UNHEARD_SECONDS) {
                return Optional.of("nobody has heard since " + excusedUntil + " s");
            }
            if (second == arrest.second() + PROMPT_SECONDS
                    && troubledAt < arrest.second() - 20
                    && !tachycardiaExcused) {
                owedPromptPage = true;
                return arrestPaged ? Optional.empty() : Optional.of("the arrest was not paged promptly");
            }
            return Optional.empty();
        }

        private void disturb() {
            int kind = random.nextInt(14);
            troubledAt = kind >= 9 ? troubledAt : second;
            switch (kind) {
                case 0, 1, 2, 3 -> {
                    Fault fault = Fault.values()[random.nextInt(Fault.values().length)];
                    device.begin(fault, second);
                    note("device: " + fault);
                }
                case 4 -> {
                    device.restart(second);
                    note("the device restarts");
                }
                case 5 -> {
                    downUntil = Math.max(downUntil, second + random.nextInt(40));
                    excuse(downUntil - second);
                    ward.crash();
                    note("the processor is down until " + downUntil);
                }
                case 6 -> {
                    throwsUntil = second + 1 + random.nextInt(3);
                    note("analysis throws");
                }
                case 7 -> {
                    SampleChunk wild = device.wildChunk(second);
                    wild.setArrivedAt(random.nextInt(4) == 0 ? ward.now.plusSeconds(device.wildSeconds()) : ward.now);
                    backlog.add(wild);
                    note("a wild chunk: " + wild.getStream() + " " + wild.getStreamStart() + " " + wild.getFirstSample()
                            + " " + wild.getEndOfStream());
                }
                case 8, 9 -> {
                    troubledAt = device.fault() == Fault.NONE && kind == 9 ? troubledAt : second;
                    device.begin(Fault.NONE, second);
                    note("device: well");
                }
                default -> disturbHarmlessly(kind);
            }
        }

        /** None of these may hold up the page for an arrest. */
        private void disturbHarmlessly(int kind) {
            switch (kind) {
                case 10 -> {
                    long step = device.wildSeconds();
                    ward.now = ward.now.plusSeconds(step);
                    note("the wall clock steps by " + step + " s");
                }
                case 11 -> {
                    ward.crash();
                    note("the processor restarts");
                }
                case 12 -> {
                    pager.restart(ward.now);
                    note("the pager restarts");
                }
                default -> {
                    pager.nurseRefuses = !pager.nurseRefuses;
                    note("the nurse's receiver refuses: " + pager.nurseRefuses);
                }
            }
        }

        private void command() {
            int kind = random.nextInt(10);
            switch (kind) {
                case 0, 1, 2 -> answer(CommandKind.ACKNOWLEDGE);
                case 3 -> answer(CommandKind.PAUSE);
                case 4, 5 -> {
                    obey(draft(kind == 4 ? CommandKind.PAUSE : CommandKind.STANDBY)
                            .setStandbySeconds(86_400));
                    excuse(QUIET_SECONDS);
                }
                case 6 -> obey(draft(CommandKind.RESUME));
                case 7 -> {
                    // A tachycardia that begins just then is learnt as normal, and pages only by its rate.
                    excuseTachycardia();
                    obey(draft(CommandKind.RELEARN));
                }
                case 8 -> admit();
                default -> {
                    // Tachycardia may be switched off, and then only its fibrillation is owed a page.
                    excuseTachycardia();
                    Map<String, Double> switches = new HashMap<>();
                    Conditions.inOrder()
                            .forEach(condition -> condition.switchKey().ifPresent(key -> switches.put(key, 0.0)));
                    obey(draft(CommandKind.SET_LIMITS).setLimits(switches));
                }
            }
        }

        /** To one of the last few events. If that is out of date, the answer must do nothing. */
        private void answer(CommandKind kind) {
            if (seen.isEmpty()) {
                return;
            }
            answer(kind, seen.get(seen.size() - 1 - random.nextInt(Math.min(3, seen.size()))));
        }

        private void answer(CommandKind kind, AlarmRecord event) {
            obey(draft(kind)
                    .setStay(event.getStay())
                    .setAlarmId(event.getAlarmId())
                    .setSeenSequence(event.getSequence()));
            if (ringing.contains(event.getAlarmId())
                    && event.getSequence() >= newest.get(event.getAlarmId()).getWorseSequence()) {
                excuse(QUIET_SECONDS);
            }
        }

        private void admit() {
            note("admitted");
            ward.send(
                    STAY,
                    Patient.newBuilder()
                            .setStay(STAY)
                            .setBed("A" + random.nextInt(2))
                            .setWard("ICU")
                            .setBeganAt(DrivenPartition.START)
                            .setUpdatedAt(ward.now)
                            .build());
        }

        private Command.Builder draft(CommandKind kind) {
            return ProcessedWard.command(kind, STAY, ward.now);
        }

        private void obey(Command.Builder command) {
            note("staff: " + command.getKind() + " " + Objects.toString(command.getSeenSequence(), ""));
            ward.send(command.build());
        }

        private void excuseTachycardia() {
            tachycardiaExcused = arrest.tachycardia();
        }

        private void excuse(int seconds) {
            excusedUntil = Math.max(excusedUntil, second + seconds);
        }

        private void note(String line) {
            log.append(second).append(' ').append(line).append('\n');
        }
    }

    /** Without a stack trace, which would fill the log. */
    private static final class PlantedFailure extends RuntimeException {
        private static final long serialVersionUID = 1;

        PlantedFailure() {
            super("planted", null, false, false);
        }
    }
}

package org.isoline.ingest.spool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.ingest.message.Arrival;
import org.isoline.ingest.message.PatientDetails;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.avro.Sex;
import org.isoline.schemas.avro.Troponin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
    private static final long CAPACITY = 1 << 20;
    private static final String FIRST_FILE = "000000000001.spool";
    private static final PatientEvent EVENT = new PatientEvent(
            PatientEvent.Kind.PLACE,
            "MRN-1",
            "ICU-6",
            "ICU-7",
            "ICU",
            new PatientDetails(
                    "M\u00fcller, Test",
                    61,
                    Sex.FEMALE,
                    "typical",
                    RecordingIntake.START,
                    Map.of("exerciseAngina", 1.0),
                    List.of(new Troponin(RecordingIntake.START, "roche-hs-ctnt", 5.0, true))));

    @TempDir
    Path folder;

    /** The fixture is the file that a spool holds after these two entries. For a new format, add one beside it. */
    @Test
    void aSpoolOfFormatOneStillOpens() throws IOException {
        try (InputStream fixture = Objects.requireNonNull(getClass().getResourceAsStream("format-1.spool"))) {
            Files.copy(fixture, folder.resolve(FIRST_FILE));
        }
        try (Spool<Arrival> spool = Spool.ofArrivals(folder, CAPACITY)) {
            List<Arrival> arrivals = drain(spool);
            assertThat(arrivals).hasSize(2).startsWith(new Arrival(EVENT, RecordingIntake.START));
            assertThat(RecordingIntake.contentOf((SignalMessage) arrivals.get(1).message()))
                    .isEqualTo(RecordingIntake.contentOf(RecordingIntake.second("ICU-7", "s", "MRN-1", 3)));
        }
    }

    @Test
    void whatWasNotDeliveredComesBackInOrderAfterARestart() throws IOException {
        try (Spool<Arrival> spool = Spool.ofArrivals(folder, CAPACITY)) {
            for (int from = 0; from < 1000; from += 50) {
                spool.append(seconds(from, from + 50));
            }
            spool.drain(offered -> 0);
            spool.drain(offered -> 3);
        }
        try (Spool<Arrival> spool = Spool.ofArrivals(folder, CAPACITY)) {
            spool.append(seconds(1000, 1001));
            assertThat(numbers(drain(spool)))
                    .isEqualTo(IntStream.rangeClosed(3, 1000).boxed().toList());
        }
        assertThat(folder.toFile().list()).containsExactly("lock");
    }

    @Test
    void aFullSpoolRefusesAndTakesMoreOnceDrained() throws IOException {
        try (Spool<Arrival> spool = Spool.ofArrivals(folder, 2000)) {
            int stored = spool.append(seconds(0, 100));
            assertThat(stored).isBetween(5, 20);
            assertThat(spool.append(seconds(100, 101))).isZero();
            assertThat(Files.size(folder.resolve(FIRST_FILE))).isLessThanOrEqualTo(2000);
            assertThat(drain(spool)).hasSize(stored);
            assertThat(spool.append(seconds(100, 101))).isOne();
        }
    }

    @Test
    void aWriteTornAtAnyByteLosesOnlyTheEntryThatWasNeverAcknowledged() throws IOException {
        byte[] whole = fileOfThree();
        int entryBytes = (whole.length - SpoolSegment.HEADER_BYTES) / 3;
        for (int length = 0; length < whole.length; length += 3) {
            Files.write(folder.resolve(FIRST_FILE), Arrays.copyOf(whole, length));
            try (Spool<Arrival> spool = Spool.ofArrivals(folder, CAPACITY)) {
                spool.append(seconds(9, 10));
                assertThat(numbers(drain(spool)))
                        .hasSize(Math.max(0, length - SpoolSegment.HEADER_BYTES) / entryBytes + 1)
                        .isSorted()
                        .endsWith(9);
            }
        }
    }

    @Test
    void aFlippedBitAnywhereCostsAtMostItsOwnEntryAndIsCounted() throws IOException {
        byte[] whole = fileOfThree();
        int entryBytes = (whole.length - SpoolSegment.HEADER_BYTES) / 3;
        for (int at = 2 * Integer.BYTES; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) (1 << at % 8);
            Files.write(folder.resolve(FIRST_FILE), damaged);
            List<Integer> expected = new ArrayList<>(List.of(0, 1, 2));
            expected.remove(Integer.valueOf(Math.floorDiv(at - SpoolSegment.HEADER_BYTES, entryBytes)));
            try (Spool<Arrival> spool = Spool.ofArrivals(folder, CAPACITY)) {
                assertThat(numbers(drain(spool))).isEqualTo(expected);
                assertThat(spool.damagedBytes()).isEqualTo((3L - expected.size()) * entryBytes);
            }
        }
    }

    @Test
    void aNewerFormatIsLeftAloneAndNamed() throws IOException {
        byte[] newer = fileOfThree();
        newer[7] = 2;
        Files.write(folder.resolve(FIRST_FILE), newer);
        assertThatThrownBy(() -> Spool.ofArrivals(folder, CAPACITY))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("spool format 2");
        assertThat(folder.resolve(FIRST_FILE)).hasBinaryContent(newer);
    }

    @Test
    void twoGatewaysCannotShareAFolder() throws IOException {
        try (Spool<Arrival> first = Spool.ofArrivals(folder, CAPACITY)) {
            assertThatThrownBy(() -> Spool.ofArrivals(folder, first.capacityBytes()))
                    .hasMessageContaining("another gateway");
        }
    }

    private byte[] fileOfThree() throws IOException {
        try (Spool<Arrival> spool = Spool.ofArrivals(folder, CAPACITY)) {
            spool.append(seconds(0, 3));
        }
        return Files.readAllBytes(folder.resolve(FIRST_FILE));
    }

    private static List<Arrival> seconds(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(number -> new Arrival(RecordingIntake.second("A", "s", "", number), RecordingIntake.START))
                .toList();
    }

    private static List<Integer> numbers(List<Arrival> arrivals) {
        return arrivals.stream()
                .map(arrival ->
                        (int) ((SignalMessage) arrival.message()).block().counts()[0][0])
                .toList();
    }

    private static List<Arrival> drain(Spool<Arrival> spool) throws IOException {
        List<Arrival> all = new ArrayList<>();
        while (spool.waitingBytes() > 0) {
            spool.drain(offered -> {
                all.addAll(offered);
                return offered.size();
            });
        }
        return all;
    }

    @Test
    void aChunkThatOnlyAnEarlierReleaseAcceptedCostsItselfAlone() throws IOException {
        Arrival good = new Arrival(RecordingIntake.second("A", "s", "", 0), RecordingIntake.START);
        byte[] dated2200 = new ArrivalCodec().encode(good);
        ByteBuffer.wrap(dated2200)
                .putLong(
                        dated2200.length - Long.BYTES - 1,
                        Instant.parse("2200-01-01T00:00:00Z").toEpochMilli());
        try (SpoolSegment released = SpoolSegment.create(folder.resolve("000000000001.spool"))) {
            released.append(List.of(dated2200, new ArrivalCodec().encode(good)));
        }

        try (Spool<Arrival> spool = Spool.ofArrivals(folder, CAPACITY)) {
            assertThat(drain(spool)).hasSize(1);
            assertThat(spool.damagedBytes()).isPositive();
        }
    }
}

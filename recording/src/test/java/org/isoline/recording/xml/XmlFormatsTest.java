package org.isoline.recording.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.recording.Strips.assertHolds;
import static org.isoline.recording.Strips.lead;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.Sex;
import org.isoline.recording.Read;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XmlFormatsTest {
    private static final int[] ONE =
            Arrays.stream(lead(0, 800)).map(count -> 4 * count).toArray();
    private static final int[] TWO =
            Arrays.stream(lead(1, 800)).map(count -> 4 * count).toArray();
    private static final String MUSE = CartXml.muse(CartXml.museLead("I", ONE), CartXml.museLead("AVF", TWO));

    @TempDir
    Path folder;

    private Path file(String xml) throws IOException {
        return Files.writeString(folder.resolve("ecg.xml"), xml);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM"})
    void museGivesItsRhythmInAnyEncodingWhateverItDeclares(String charset) throws IOException {
        Read read = Read.of(Files.writeString(
                folder.resolve("ecg.xml"), "\r\n" + MUSE.replace("Doe", "M\u00fcller"), Charset.forName(charset)));
        assertThat(read.rateHz).isEqualTo(250);
        assertThat(read.leads).containsExactly("I", "aVF");
        assertHolds(read.microvolts[1], TWO, 4.88);
        assertThat(read.patient).isEqualTo(PatientContext.of(2, Sex.FEMALE));
        assertThat(read.recordedAt).isEqualTo(LocalDateTime.parse("2021-03-04T13:05:09"));
        assertThat(read.notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"A & B", "QTc <440", "\0\u0001", "&#x0;", "&nbsp;"})
    void anOddCharacterInANameCostsOnlyANote(String name) throws IOException {
        Read read = Read.of(file(MUSE.replace("Doe", name)));
        assertHolds(read.microvolts[0], ONE, 4.88);
        assertThat(read.notes).singleElement().asString().contains("passed over");
    }

    @Test
    void aMuseLeadThatFailsItsChecksumIsLeftOutAndOneThatStartsLaterIsPlaced() throws IOException {
        String damaged = CartXml.museLead("V1", ONE).replace("<LeadDataCRC32>", "<LeadDataCRC32>1");
        String later = CartXml.museLead("V2", TWO).replace("Sample>0", "Sample>800");
        Read read = Read.of(file(CartXml.muse(CartXml.museLead("I", ONE), damaged, later)));
        assertThat(read.leads).containsExactly("I", "V2");
        assertThat(read.notes).containsExactly("'V1' is left out: it fails its checksum");
        assertThat(read.microvolts[1][799]).isNaN();
        assertHolds(Arrays.copyOfRange(read.microvolts[1], 800, 1600), TWO, 4.88);
    }

    @Test
    void sierraGivesTheSameLimbLeadsCompressedOrNotAndAsResidualsOrNot() throws IOException {
        int[] none = new int[800];
        int[][] leads = {ONE, TWO, mix(-2, 2), mix(-1, -1), mix(2, -1), mix(-1, 2)};
        int[] whole = Arrays.stream(leads).flatMapToInt(Arrays::stream).toArray();
        int[] residuals = Arrays.copyOf(Arrays.copyOf(whole, 1600), whole.length);
        for (String xml : new String[] {
            CartXml.sierraWithXli(ONE, TWO, none, none, none, none),
            CartXml.sierra("dataencoding='Plain'", CartXml.digits(whole)),
            CartXml.sierra("dataencoding='Base64'", CartXml.base64(whole)),
            CartXml.sierra("dataencoding='Base64' compressflag='False' compressmethod='XLI'", CartXml.base64(residuals))
        }) {
            Read read = Read.of(file(xml));
            assertThat(read.rateHz).isEqualTo(1000);
            assertThat(read.patient).isEqualTo(PatientContext.UNKNOWN);
            IntStream.range(0, leads.length).forEach(i -> assertHolds(read.microvolts[i], leads[i], 2.5));
        }
    }

    private static int[] mix(int halvesOfOne, int halvesOfTwo) {
        return IntStream.range(0, ONE.length)
                .map(i -> (halvesOfOne * ONE[i] + halvesOfTwo * TWO[i]) / 2)
                .toArray();
    }

    @Test
    void aecgSetsThatFollowOneAnotherKeepTheirTimesAcrossMidnight() throws IOException {
        Read read = Read.of(file(CartXml.aecg(
                CartXml.aecgSet("20200229235958.000", "AVRneg", ONE),
                CartXml.aecgSet("20200229235959.600", "AVRneg", TWO),
                CartXml.aecgSet("20200301000008.000+0100", "V4R", TWO))));
        assertThat(read.leads).containsExactly("-aVR", "V4R");
        assertThat(read.seconds).isEqualTo(11.6);
        assertThat(read.patient).isEqualTo(PatientContext.of(49, Sex.FEMALE));
        assertHolds(Arrays.copyOfRange(read.microvolts[0], 800, 1600), TWO, 5);
        assertHolds(Arrays.copyOfRange(read.microvolts[1], 5000, 5800), TWO, 5);
    }

    @Test
    void anAecgIntervalOfWholeSecondsIsReadAsMillisecondsWithANote() throws IOException {
        Read read = Read.of(file(CartXml.aecg(CartXml.aecgSet("", "II", ONE)).replace("\"ms\"", "\"s\"")));
        assertThat(read.rateHz).isEqualTo(500);
        assertThat(read.notes).singleElement().asString().contains("read as milliseconds");
    }

    @Test
    void whatIsNotSupportedIsRefusedByName() throws IOException {
        assertThat(Read.refusal(file(MUSE.replace("Rhythm", "Median")))).contains("only the median beat");
        assertThat(Read.refusal(file(MUSE.substring(0, 3000)))).contains("cut short");
        assertThat(Read.refusal(file(CartXml.sierra("dataencoding='Base64' compression='Huffman'", ""))))
                .contains("compression 'Huffman'");
        assertThat(Read.refusal(file(CartXml.sierra("dataencoding='Hex'", "")))).contains("encoding 'Hex'");
        assertThat(Read.refusal(file(CartXml.aecg().replace("RHYTHM", "REPRESENTATIVE_BEAT"))))
                .contains("only a representative beat");
        assertThat(Read.refusal(file("<CardiologyXML/>"))).contains("GE CardioSoft");
        assertThat(Read.refusal(file("<!DOCTYPE html><html><br></html>"))).contains("web page");
        assertThat(Read.refusal(file("<a>".repeat(101)))).contains("nested 100 deep");
        assertThat(Read.refusal(file("<a>" + "<b/>".repeat(500_000)))).contains("at most 500000 elements");
    }

    @Test
    void noDtdIsFetchedAndNoEntityIsExpanded() throws IOException {
        Path label = Files.writeString(folder.resolve("label.txt"), "V5");
        try (ServerSocketChannel server = ServerSocketChannel.open()) {
            server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                    .configureBlocking(false);
            String url = "http://127.0.0.1:" + server.socket().getLocalPort() + "/x";
            Read read = Read.of(file(MUSE.replace(
                            "\"restecg.dtd\"",
                            "'%s' [<!ENTITY %% p SYSTEM '%s'> %%p; <!ENTITY e SYSTEM '%s'>]"
                                    .formatted(url, url, label.toUri()))
                    .replace("AVF", "&e;")));
            assertThat(read.leads).containsExactly("I", "?e;");
            assertThat(server.accept()).isNull();
        }
    }
}

package org.isoline.recording.xml;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.isoline.recording.Strips;

/** Writes small files in the three XML formats. */
public final class CartXml {
    private CartXml() {}

    public static String muse(String... rhythmLeads) {
        return """
                <?xml version="1.0" encoding="ISO-8859-1"?>
                <!DOCTYPE RestingECG SYSTEM "restecg.dtd">
                <RestingECG>
                <PatientDemographics><PatientAge>30</PatientAge><AgeUnits>MONTHS</AgeUnits><Gender>FEMALE</Gender>
                <PatientLastName>Doe</PatientLastName></PatientDemographics>
                <TestDemographics><AcquisitionTime>13:05:09</AcquisitionTime><AcquisitionDate>03-04-2021</AcquisitionDate>
                </TestDemographics>
                <Waveform><WaveformType>Median</WaveformType><SampleBase>500</SampleBase>%s</Waveform>
                <Waveform><WaveformType>Rhythm</WaveformType><SampleBase>25</SampleBase><SampleExponent>1</SampleExponent>
                %s</Waveform>
                </RestingECG>
                """.formatted(museLead("II", new int[] {1, 2, 3}), String.join("\n", rhythmLeads));
    }

    public static String museLead(String label, int[] counts) {
        CRC32 crc = new CRC32();
        crc.update(Strips.words(ByteOrder.LITTLE_ENDIAN, counts));
        return """
                <LeadData><LeadAmplitudeUnitsPerBit>4,88</LeadAmplitudeUnitsPerBit><LeadID>%s</LeadID>
                <LeadAmplitudeUnits>MICROVOLTS</LeadAmplitudeUnits><LeadOffsetFirstSample>0</LeadOffsetFirstSample>
                <LeadDataCRC32>%d</LeadDataCRC32><WaveFormData>%s</WaveFormData></LeadData>
                """.formatted(label, crc.getValue(), base64(counts));
    }

    static String base64(int[] counts) {
        return Base64.getMimeEncoder().encodeToString(Strips.words(ByteOrder.LITTLE_ENDIAN, counts));
    }

    static String digits(int[] counts) {
        return Arrays.stream(counts).mapToObj(String::valueOf).collect(Collectors.joining(" "));
    }

    /** Six limb leads of 0.8 s at 1 kHz. */
    static String sierra(String encoding, String samples) {
        return """
                <restingecgdata xmlns="http://www3.medical.philips.com">
                <documentinfo><documentversion>1.04.02</documentversion></documentinfo>
                <patient><generalpatientdata><age defaultage="50"><years/></age><sex>Unknown</sex></generalpatientdata></patient>
                <waveforms><parsedwaveforms %s numberofleads="6" leadlabels="I II III aVR aVL aVF" durationperchannel="800"
                samplespersecond="1000" resolution="2.5">%s</parsedwaveforms></waveforms></restingecgdata>
                """.formatted(encoding, samples);
    }

    /** Its LZW uses only the codes of single bytes, which is valid. */
    public static String sierraWithXli(int[]... leads) {
        StringBuilder bytes = new StringBuilder();
        for (int[] lead : leads) {
            int[] words = lead.clone();
            for (int i = 2; i < lead.length - 1; i++) {
                words[i] = 2 * lead[i] - lead[i - 1] - lead[i + 1] + 64;
            }
            StringBuilder bits = new StringBuilder();
            for (int shift : new int[] {8, 0}) {
                Arrays.stream(words)
                        .forEach(word -> bits.append(Integer.toBinaryString(1024 | ((word >> shift) & 255)), 1, 11));
            }
            byte[] header =
                    Strips.words(ByteOrder.LITTLE_ENDIAN, bits.length() / 8, 0, 1, 2 * lead[1] - lead[0] - lead[2]);
            bytes.append(new String(header, StandardCharsets.ISO_8859_1));
            for (int at = 0; at < bits.length(); at += 8) {
                bytes.append((char) Integer.parseInt(bits, at, at + 8, 2));
            }
        }
        return sierra(
                "dataencoding='Base64' compression='XLI'",
                Base64.getEncoder().encodeToString(bytes.toString().getBytes(StandardCharsets.ISO_8859_1)));
    }

    public static String aecg(String... sets) {
        return """
                <v3:AnnotatedECG xmlns:v3="urn:hl7-org:v3"><effectiveTime><low value="20200229235958"/></effectiveTime>
                <subjectDemographicPerson><administrativeGenderCode code="F"/><birthTime value="19700301"/></subjectDemographicPerson>
                <component><series><code code="RHYTHM"/>%s</series></component></v3:AnnotatedECG>
                """.formatted(String.join("\n", sets));
    }

    public static String aecgSet(String stamp, String lead, int[] counts) {
        return """
                <component><sequenceSet>
                <component><sequence><code code="MDC_ECG_LEAD_%s"/><value><origin value="10" unit="uV"/>
                <scale value="0.005" unit="mV"/><digits>%s</digits></value></sequence></component>
                <component><sequence><code code="TIME_ABSOLUTE"/><value><head value="%s"/><increment value="2" unit="ms"/></value>
                </sequence></component></sequenceSet></component>
                """.formatted(
                lead, digits(Arrays.stream(counts).map(count -> count - 2).toArray()), stamp);
    }
}

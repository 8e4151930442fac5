package org.isoline.recording.xml;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Acquisition;
import org.isoline.recording.file.LeadSegment;
import org.isoline.recording.file.LeadSegment.Calibration;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SegmentedFile;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;

/**
 * Philips Sierra XML, 1.03 and 1.04. Version 1.04 describes the samples in attributes of their element, and 1.03 only
 * among the characteristics of the acquisition.
 */
final class SierraXml {
    private static final List<String> STANDARD_ORDER =
            List.of("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6");
    private static final int LIMB_LEADS = 6;
    private static final int MOST_LEADS = 64;

    private final XmlElement waveforms;
    private final XmlElement signal;

    private SierraXml(XmlElement root) {
        waveforms = root.at("waveforms", "parsedwaveforms");
        signal = root.at("dataacquisition", "signalcharacteristics");
    }

    static SignalFile read(XmlElement root, ReadNotes notes) {
        String version = root.at("documentinfo", "documentversion").text();
        if (!version.isEmpty() && !version.matches("1\\.0[34](\\..*)?")) {
            throw new BadInputException(
                    "Philips Sierra XML of version " + Text.quote(version) + " is not supported; 1.03 and 1.04 are");
        }
        SierraXml file = new SierraXml(root);
        if (!file.waveforms.isPresent()) {
            throw new BadInputException("it is Philips Sierra XML without a rhythm waveform (parsedwaveforms)");
        }
        return new SegmentedFile(List.of(file.leads()), acquisition(root), notes);
    }

    private static Acquisition acquisition(XmlElement root) {
        XmlElement patient = root.at("patient", "generalpatientdata");
        XmlElement when = root.at("dataacquisition");
        return Acquisition.of(
                Stream.of("years", "months", "weeks", "days", "hours", "minutes")
                        .map(unit -> Acquisition.years(patient.at("age", unit).text(), unit))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null),
                Acquisition.date(patient.at("age", "dateofbirth").text()),
                Acquisition.sex(patient.at("sex").text()),
                Acquisition.date(when.attribute("date")),
                Acquisition.time(when.attribute("time")));
    }

    /** The first of these that is given, as an attribute of the samples or else as a characteristic. */
    private String setting(String... names) {
        return Stream.concat(
                        Stream.of(names).map(waveforms::attribute),
                        Stream.of(names).map(name -> signal.at(name).text()))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    private List<LeadSegment> leads() {
        double rateHz = XmlElement.number(setting("samplespersecond", "samplingrate"), "the sample rate");
        List<String> labels = labels();
        double announced = XmlElement.number(setting("durationperchannel"), "the duration") * rateHz / 1000;
        if (!(announced >= 1 && announced * labels.size() <= SegmentedFile.MOST_DECODED_SAMPLES)) {
            throw new BadInputException("it must hold from 1 to " + SegmentedFile.MOST_DECODED_SAMPLES
                    + " samples, but announces " + Text.number(announced * labels.size()));
        }
        boolean compressed = isCompressed();
        List<float[]> counts = compressed ? expanded(labels.size()) : plain(labels.size(), (int) Math.round(announced));
        List<float[]> limbs = STANDARD_ORDER.subList(0, LIMB_LEADS).stream()
                .filter(labels::contains)
                .map(lead -> counts.get(labels.indexOf(lead)))
                .toList();
        if (limbs.size() == LIMB_LEADS && (compressed || holdsResiduals(limbs))) {
            restoreLimbLeads(limbs);
        } else if (compressed && limbs.size() > 2) {
            throw new BadInputException("XLI compression of some limb leads without the others is not supported");
        }
        double gain = XmlElement.optionalNumber(setting("resolution", "signalresolution"))
                .orElse(0.0);
        double zero = XmlElement.optionalNumber(setting("signaloffset")).orElse(0.0);
        Calibration scale = Calibration.of(gain, -gain * zero, "uV");
        List<LeadSegment> leads = new ArrayList<>();
        for (int lead = 0; lead < labels.size(); lead++) {
            float[] own = counts.get(lead);
            leads.add(new LeadSegment(labels.get(lead), rateHz, 0, own.length, i -> own[i], scale));
        }
        return leads;
    }

    private List<String> labels() {
        List<String> named = Arrays.stream(waveforms.attribute("leadlabels").split("[\\s,]+", MOST_LEADS + 2))
                .filter(label -> !label.isEmpty())
                .map(LeadNames::standardise)
                .toList();
        double count = named.isEmpty()
                ? unnamedLeads()
                : XmlElement.optionalNumber(waveforms.attribute("numberofleads"))
                        .orElse((double) named.size());
        if (count < 1 || count > MOST_LEADS) {
            throw new BadInputException("it must hold from 1 to " + MOST_LEADS + " leads");
        }
        if (named.isEmpty() && count < STANDARD_ORDER.size()) {
            throw new BadInputException("Philips Sierra XML of " + (int) count + " leads without their labels ("
                    + Text.quote(setting("leadset", "acquisitiontype")) + ") is not supported");
        }
        List<String> known = named.isEmpty() ? STANDARD_ORDER : named;
        return IntStream.range(0, (int) count)
                .mapToObj(i -> i < known.size() ? known.get(i) : "ECG " + (i + 1))
                .toList();
    }

    /** Twelve leads keep their places when some are not valid; further channels are allocated whether used or not. */
    private double unnamedLeads() {
        double valid = XmlElement.number(
                setting("numberofleads", "numberchannelsvalid", "numberchannelsallocated"), "the number of leads");
        double allocated =
                XmlElement.optionalNumber(setting("numberchannelsallocated")).orElse(valid);
        boolean standard = setting("leadset", "acquisitiontype").matches("STD-12|10-WIRE");
        return standard ? Math.max(valid, Math.min(allocated, STANDARD_ORDER.size())) : valid;
    }

    private boolean isCompressed() {
        String method = setting("compression", "compressmethod");
        String flag = waveforms.attribute("compressflag");
        if (flag.equalsIgnoreCase("false")
                || (!flag.equalsIgnoreCase("true") && method.matches("(?i)|none|uncompressed"))) {
            return false;
        }
        if (!method.equalsIgnoreCase("XLI")) {
            throw new BadInputException("the Philips compression " + Text.quote(method) + " is not supported; XLI is");
        }
        return true;
    }

    private byte[] bytes() {
        String encoding = setting("dataencoding");
        if (!encoding.equalsIgnoreCase("Base64")) {
            throw new BadInputException(
                    "the Philips encoding " + Text.quote(encoding) + " is not supported; Base64 and Plain are");
        }
        return waveforms.base64("its leads");
    }

    private List<float[]> expanded(int leads) {
        List<float[]> counts = XliDecoder.leads(bytes(), leads, SegmentedFile.MOST_DECODED_SAMPLES / leads);
        if (counts.stream().anyMatch(lead -> lead.length != counts.get(0).length)) {
            throw new BadInputException("its XLI-compressed samples are damaged: the leads differ in length");
        }
        return counts;
    }

    private List<float[]> plain(int leads, int length) {
        float[] all = setting("dataencoding").toLowerCase(Locale.ROOT).equals("plain")
                ? waveforms.numbers("its leads", SegmentedFile.MOST_DECODED_SAMPLES)
                : words();
        // Channels that are allocated but not valid may follow.
        if (all.length < leads * length || all.length % length != 0) {
            throw new BadInputException(
                    "it holds " + all.length + " samples, but announces " + leads + " leads of " + length);
        }
        return IntStream.range(0, leads)
                .mapToObj(lead -> Arrays.copyOfRange(all, lead * length, (lead + 1) * length))
                .toList();
    }

    private float[] words() {
        String bits = setting("bitspersample", "nbitspersample");
        if (!bits.matches("|9|1[0-6]")) {
            throw new BadInputException("Philips samples of " + Text.quote(bits) + " bits are not supported");
        }
        ByteBuffer data = ByteBuffer.wrap(bytes()).order(ByteOrder.LITTLE_ENDIAN);
        boolean unsigned = setting("signalsigned").equalsIgnoreCase("false");
        float[] words = new float[data.limit() / 2];
        for (int i = 0; i < words.length; i++) {
            words[i] = unsigned ? data.getChar(2 * i) : data.getShort(2 * i);
        }
        return words;
    }

    /** Tools that decompress a file differ in whether they restore the limb leads, so Einthoven's law decides. */
    private static boolean holdsResiduals(List<float[]> limbs) {
        double asResiduals = 0;
        double asLeads = 0;
        for (int i = 1; i < limbs.get(0).length; i++) {
            double one = limbs.get(0)[i] - limbs.get(0)[i - 1];
            double two = limbs.get(1)[i] - limbs.get(1)[i - 1];
            double three = limbs.get(2)[i] - limbs.get(2)[i - 1];
            asResiduals += Math.abs(three);
            asLeads += Math.abs(two - one - three);
        }
        return asResiduals < asLeads;
    }

    /** III, aVR, aVL and aVF are stored as their distance from what I and II predict. */
    private static void restoreLimbLeads(List<float[]> limbs) {
        for (int i = 0; i < limbs.get(0).length; i++) {
            float one = limbs.get(0)[i];
            float two = limbs.get(1)[i];
            float three = two - one - limbs.get(2)[i];
            limbs.get(2)[i] = three;
            limbs.get(3)[i] = -half(one + two) - limbs.get(3)[i];
            limbs.get(4)[i] = half(one - three) - limbs.get(4)[i];
            limbs.get(5)[i] = half(two + three) - limbs.get(5)[i];
        }
    }

    private static float half(float counts) {
        return (float) Math.floor(counts / 2);
    }
}

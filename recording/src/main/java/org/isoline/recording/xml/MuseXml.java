package org.isoline.recording.xml;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.zip.CRC32;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Acquisition;
import org.isoline.recording.file.LeadSegment;
import org.isoline.recording.file.LeadSegment.Calibration;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SegmentedFile;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;

/** GE MUSE's RestingECG: a median and a rhythm waveform, with each lead's little-endian counts in Base64. */
final class MuseXml {
    private enum Checksum {
        ABSENT,
        RIGHT,
        WRONG
    }

    private record StoredLead(LeadSegment segment, Checksum checksum) {}

    private MuseXml() {}

    static SignalFile read(XmlElement root, ReadNotes notes) {
        List<XmlElement> waveforms = root.all("Waveform");
        List<List<LeadSegment>> strips = waveforms.stream()
                .filter(waveform -> !waveform.at("WaveformType").text().matches("(?i)median.*"))
                .map(waveform -> leads(waveform, notes))
                .toList();
        if (strips.isEmpty()) {
            throw new BadInputException(
                    waveforms.isEmpty()
                            ? "it is GE MUSE XML without waveforms; export it with them"
                            : "it is GE MUSE XML with only the median beat; export it with the rhythm waveform");
        }
        XmlElement patient = root.at("PatientDemographics");
        XmlElement test = root.at("TestDemographics");
        Acquisition acquisition = Acquisition.of(
                Acquisition.years(
                        patient.at("PatientAge").text(), patient.at("AgeUnits").text()),
                Acquisition.date(patient.at("DateofBirth").text()),
                Acquisition.sex(patient.at("Gender").text()),
                Acquisition.date(test.at("AcquisitionDate").text()),
                Acquisition.time(test.at("AcquisitionTime").text()));
        return new SegmentedFile(strips, acquisition, notes);
    }

    private static List<LeadSegment> leads(XmlElement waveform, ReadNotes notes) {
        String type = waveform.at("SampleType").text();
        if (!type.isEmpty() && !type.matches("(?i)continuous.*")) {
            throw new BadInputException("MUSE's sample type " + Text.quote(type) + " is not supported");
        }
        double rateHz = XmlElement.number(waveform.at("SampleBase").text(), "the sample rate (SampleBase)")
                * Math.pow(10, orZero(waveform, "SampleExponent"));
        List<StoredLead> leads = new ArrayList<>();
        BadInputException flaw = null;
        for (XmlElement lead : waveform.all("LeadData")) {
            try {
                leads.add(lead(lead, rateHz, notes));
            } catch (BadInputException unreadable) {
                flaw = unreadable;
                notes.add("a lead is left out: " + unreadable.getMessage());
            }
        }
        if (leads.isEmpty() && flaw != null) {
            throw flaw;
        }
        // Where no checksum is right, the writer has another idea of them, or an editor has rewritten the samples.
        boolean checked = leads.stream().anyMatch(lead -> lead.checksum() == Checksum.RIGHT);
        for (StoredLead lead : leads) {
            if (lead.checksum() == Checksum.WRONG) {
                notes.add(
                        checked
                                ? Text.quote(lead.segment().label()) + " is left out: it fails its checksum"
                                : "warning: no lead matches its checksum, so the samples may be altered or damaged");
            }
        }
        return leads.stream()
                .filter(lead -> !checked || lead.checksum() != Checksum.WRONG)
                .map(StoredLead::segment)
                .toList();
    }

    private static StoredLead lead(XmlElement lead, double rateHz, ReadNotes notes) {
        String label = lead.at("LeadID").text();
        byte[] bytes = lead.at("WaveFormData").base64(Text.quote(label));
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int width = XmlElement.optionalNumber(lead.at("LeadSampleSize").text())
                .orElse(2.0)
                .intValue();
        IntToDoubleFunction counts = switch (width) {
            case 1 -> data::get;
            case 2 -> i -> data.getShort(2 * i) == Short.MIN_VALUE ? Double.NaN : data.getShort(2 * i);
            case 4 -> i -> data.getInt(4 * i);
            default -> throw new BadInputException("MUSE samples of " + width + " bytes are not supported");
        };
        int length = bytes.length / width;
        double announced = orZero(lead, "LeadSampleCountTotal");
        if (announced > 0 && announced != length) {
            notes.add(Text.quote(label) + " holds " + length + " samples, but announces " + Text.number(announced));
        }
        if (lead.at("LeadOff").text().equalsIgnoreCase("true")) {
            notes.add("the cart marked " + Text.quote(label) + " as off");
        }
        String unit = lead.at("LeadAmplitudeUnits").text();
        Calibration scale = Calibration.of(orZero(lead, "LeadAmplitudeUnitsPerBit"), 0, unit.isEmpty() ? "uV" : unit);
        double firstSample = orZero(lead, "LeadOffsetFirstSample");
        double startSeconds = firstSample > 0 ? firstSample / rateHz : orZero(lead, "LeadTimeOffset") / 1000;
        return new StoredLead(
                new LeadSegment(label, rateHz, startSeconds, length, counts, scale),
                checksum(XmlElement.optionalNumber(lead.at("LeadDataCRC32").text()), bytes));
    }

    private static Checksum checksum(Optional<Double> stated, byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return stated.filter(value -> value != 0)
                .map(value -> (int) value.longValue() == (int) crc.getValue() ? Checksum.RIGHT : Checksum.WRONG)
                .orElse(Checksum.ABSENT);
    }

    private static double orZero(XmlElement parent, String name) {
        String text = parent.at(name).text();
        return text.isEmpty() ? 0 : XmlElement.number(text, name);
    }
}

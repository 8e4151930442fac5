package org.isoline.ecg.snapshot.format1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.state.StateCodec;

/** Reads format 1's unnamed values in their order, and gives them their names. An enum was stored as a text. */
final class Format1Input {
    private final StateCodec codec;

    Format1Input(StateCodec codec) {
        this.codec = codec;
    }

    boolean flag() {
        return codec.transfer(false);
    }

    int int32() {
        return codec.transfer(0);
    }

    long int64() {
        return codec.transfer(0L);
    }

    float float32() {
        return codec.transfer(0f);
    }

    double float64() {
        return codec.transfer(0d);
    }

    String text() {
        return codec.transfer("");
    }

    byte[] sized() {
        return codec.transferSized(new byte[0]);
    }

    /** The length of a list, which cannot be more than the bytes that are left. */
    int count() {
        return codec.transferList(List.<Boolean>of(), () -> true, item -> item).size();
    }

    void skip(int bytes) {
        // A byte at a time, so that a damaged length runs into the end rather than out of memory.
        for (int i = 0; i < bytes; i++) {
            flag();
        }
    }

    byte[] bigEndianShorts(int length) {
        short[] values = new short[length];
        codec.transfer(values);
        ByteBuffer bytes = ByteBuffer.allocate(length * Short.BYTES);
        bytes.asShortBuffer().put(values);
        return bytes.array();
    }

    float[] floatArray(int length) {
        float[] values = new float[length];
        codec.transfer(values);
        return values;
    }

    double[] doubleArray(int length) {
        double[] values = new double[length];
        codec.transfer(values);
        return values;
    }

    int[] intArray(int length) {
        int[] values = new int[length];
        codec.transfer(values);
        return values;
    }

    List<String> textList() {
        List<String> texts = new ArrayList<>();
        for (int left = count(); left > 0; left--) {
            texts.add(text());
        }
        return texts;
    }

    /** A list of texts, each followed by a double, as limits and risk factors were stored. */
    Map<String, Double> numberMap() {
        Map<String, Double> numbers = new TreeMap<>();
        for (int left = count(); left > 0; left--) {
            numbers.put(text(), float64());
        }
        return numbers;
    }

    void flags(Fields out, String... names) {
        List.of(names).forEach(name -> out.transfer(name, flag()));
    }

    void ints(Fields out, String... names) {
        List.of(names).forEach(name -> out.transfer(name, int32()));
    }

    void longs(Fields out, String... names) {
        List.of(names).forEach(name -> out.transfer(name, int64()));
    }

    void floats(Fields out, String... names) {
        List.of(names).forEach(name -> out.transfer(name, float32()));
    }

    void doubles(Fields out, String... names) {
        List.of(names).forEach(name -> out.transfer(name, float64()));
    }

    void texts(Fields out, String... names) {
        List.of(names).forEach(name -> out.transfer(name, text()));
    }

    void list(Fields out, String name, Consumer<Fields> item) {
        out.list(name, Collections.nCopies(count(), true), () -> true, (unused, fields) -> {
            item.accept(fields);
            return true;
        });
    }
}

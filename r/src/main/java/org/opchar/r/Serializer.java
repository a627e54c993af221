package org.opchar.r;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Writes R objects in version 2 of R's own XDR format (R Internals, section 1.8), so that one call of {@code unserialize} builds a
 * whole data frame. An object that has attributes is followed by each {@link #attribute} and its value, and then by {@link #end}.
 */
final class Serializer {
    static final int MISSING_INTEGER = Integer.MIN_VALUE;
    static final double MISSING_NUMBER = Double.longBitsToDouble(0x7FF80000000007A2L);

    private static final int SYMBOL = 1;
    private static final int PAIR = 2;
    private static final int CHARACTERS = 9;
    private static final int LOGICALS = 10;
    private static final int INTEGERS = 13;
    private static final int NUMBERS = 14;
    private static final int TEXTS = 16;
    private static final int LIST = 19;
    private static final int NULL = 254;
    private static final int HAS_CLASS = 1 << 8;
    private static final int HAS_ATTRIBUTES = 1 << 9;
    private static final int HAS_TAG = 1 << 10;
    private static final int IN_UTF8 = 1 << 15;
    private static final int R_2_3_0 = 0x020300;

    private ByteBuffer out = ByteBuffer.allocate(1 << 14);

    /** The first four bytes will hold the number of the others. */
    Serializer() {
        out.putInt(0).put((byte) 'X').put((byte) '\n').putInt(2).putInt(R_2_3_0).putInt(R_2_3_0);
    }

    /** Its items follow, and then its attributes. */
    void list(int size, boolean hasClass) {
        header(LIST | HAS_ATTRIBUTES | (hasClass ? HAS_CLASS : 0), size, 0);
    }

    void numbers(double... values) {
        header(NUMBERS, values.length, Double.BYTES);
        for (double value : values) {
            out.putDouble(Double.isNaN(value) ? MISSING_NUMBER : value);
        }
    }

    void integers(int... values) {
        whole(INTEGERS, values);
    }

    void logicals(int... values) {
        whole(LOGICALS, values);
    }

    /** The codes count from 1. */
    void factor(int[] codes, List<String> levels) {
        whole(INTEGERS | HAS_ATTRIBUTES | HAS_CLASS, codes);
        attribute("levels").texts(levels);
        attribute("class").texts(List.of("factor"));
        end();
    }

    void texts(List<String> values) {
        header(TEXTS, values.size(), 0);
        values.forEach(this::characters);
    }

    Serializer attribute(String name) {
        header(PAIR | HAS_TAG, SYMBOL, 0);
        characters(name);
        return this;
    }

    void end() {
        reserve(Integer.BYTES);
        out.putInt(NULL);
    }

    byte[] bytes() {
        return Arrays.copyOf(out.putInt(0, out.position() - Integer.BYTES).array(), out.position());
    }

    private void whole(int flags, int[] values) {
        header(flags, values.length, Integer.BYTES);
        for (int value : values) {
            out.putInt(value);
        }
    }

    private void characters(String text) {
        // R's texts cannot hold a 0.
        byte[] bytes = text.replace('\0', ' ').getBytes(UTF_8);
        header(CHARACTERS | IN_UTF8, bytes.length, 1);
        out.put(bytes);
    }

    private void header(int flags, int length, int bytesEach) {
        reserve(2L * Integer.BYTES + (long) length * bytesEach);
        out.putInt(flags).putInt(length);
    }

    private void reserve(long bytes) {
        if (out.remaining() < bytes) {
            out = ByteBuffer.allocate(Math.toIntExact(out.capacity() + Math.max(bytes, out.capacity())))
                    .put(out.flip());
        }
    }
}

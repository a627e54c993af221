package org.opchar.r;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What R sends: a queue of numbers, and one of texts. On the wire, their count and their bytes come first, and each text ends in 0. */
record Message(List<Double> numbers, List<String> texts) {
    private static final int LARGEST = 1 << 24;

    static Message read(DataInputStream in) throws IOException {
        int count = size(in);
        byte[] bytes = new byte[size(in)];
        List<Double> numbers = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            numbers.add(in.readDouble());
        }
        in.readFully(bytes);
        List<String> texts = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] == 0) {
                texts.add(new String(bytes, start, i - start, UTF_8));
                start = i + 1;
            }
        }
        return new Message(numbers, texts);
    }

    private static int size(DataInputStream in) throws IOException {
        double size = in.readDouble();
        if (!(size >= 0 && size <= LARGEST)) {
            throw new IOException("a message of " + size + " parts");
        }
        return (int) size;
    }

    Reader reader() {
        return new Reader(numbers.iterator(), texts.iterator());
    }

    /** Takes the parts in turn. */
    static final class Reader {
        private final Iterator<Double> numbers;
        private final Iterator<String> texts;

        private Reader(Iterator<Double> numbers, Iterator<String> texts) {
            this.numbers = numbers;
            this.texts = texts;
        }

        /** R's NA is a NaN with other bits, which must not reach a stored tally. */
        double number() {
            double number = numbers.next();
            return Double.isNaN(number) ? Double.NaN : number;
        }

        int count() {
            return (int) number();
        }

        boolean flag() {
            return number() == 1;
        }

        String text() {
            return texts.next();
        }

        /** A count, and so many texts. */
        List<String> texts() {
            List<String> some = new ArrayList<>();
            for (int left = count(); left > 0; left--) {
                some.add(text());
            }
            return some;
        }
    }
}

package org.opchar.scenarios.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Enumeration;
import org.opchar.scenarios.source.SourceFile;

/**
 * The bytes of a sas7bdat file, made safe for Parso. That library allocates whatever the header asks for, and takes a
 * short file for a complete one. It also reads only the declared length of a block of names, which R's haven gives
 * without the padding that SAS adds, so the last columns would be lost.
 */
@SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing newer.
final class SasPages implements Enumeration<InputStream> {
    private static final int NAMES_SIGNATURE = -3;
    private static final int DATA_PAGE = 0x100;

    private final InputStream in;
    private final ByteOrder order;
    /** 4 or 8: the size of the file's offsets. */
    private final int word;

    private final int headerBytes;
    private final int pageBytes;
    private final long pages;
    private long given;

    private SasPages(SourceFile file, InputStream in) throws IOException {
        this.in = in;
        ByteBuffer header = ByteBuffer.wrap(file.first(256));
        order = header.get(37) == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        word = header.order(order).get(32) == '3' ? Long.BYTES : Integer.BYTES;
        int at = 196 + (header.get(35) == '3' ? 4 : 0);
        headerBytes = header.getInt(at);
        pageBytes = header.getInt(at + 4);
        pages = word(header, at + 8);
        if (headerBytes <= 0 || pageBytes <= 0 || pages <= 0 || pages > (file.size() - headerBytes) / pageBytes) {
            throw new IOException("the pages do not fit the file");
        }
    }

    /** {@code in} is the file, opened. */
    static InputStream mended(SourceFile file, InputStream in) throws IOException {
        return new SequenceInputStream(new SasPages(file, in));
    }

    @Override
    public boolean hasMoreElements() {
        return given <= pages;
    }

    @Override
    public InputStream nextElement() {
        try {
            return new ByteArrayInputStream(given++ == 0 ? in.readNBytes(headerBytes) : mend(in.readNBytes(pageBytes)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A page has its type and its count of subheaders after four words, and then a pointer of three words to each. */
    private byte[] mend(byte[] bytes) throws IOException {
        ByteBuffer page = ByteBuffer.wrap(bytes).order(order);
        int type = page.getShort(4 * word);
        int subheaders = type < 0 || (type & DATA_PAGE) != 0 ? 0 : page.getShort(4 * word + 4);
        for (int i = 0; i < subheaders; i++) {
            int pointer = 4 * word + 8 + 3 * word * i;
            long offset = word(page, pointer);
            long length = word(page, pointer + word);
            if (offset < 0 || length < 0 || length > bytes.length - offset) {
                throw new IOException("a subheader lies outside its page");
            }
            boolean compressed = page.get(pointer + 2 * word) != 0;
            if (!compressed && length > word + 2 && word(page, (int) offset) == NAMES_SIGNATURE) {
                page.putShort((int) offset + word, (short) Math.min(Short.MAX_VALUE, length - word));
            }
        }
        return bytes;
    }

    private long word(ByteBuffer bytes, int at) {
        return word == Long.BYTES ? bytes.getLong(at) : bytes.getInt(at);
    }
}

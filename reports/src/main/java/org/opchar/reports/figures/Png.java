package org.opchar.reports.figures;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes an image as a PNG file. ImageIO tries five filters on every row; a chart is mostly rows like the one above. */
public final class Png {
    private static final long SIGNATURE = 0x89504e470d0a1a0aL;
    private static final byte TRUE_COLOUR = 2;
    private static final byte LESS_ROW_ABOVE = 2;

    private Png() {}

    /** An image that {@link #encode} takes. */
    public static BufferedImage canvas(int width, int height) {
        return new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    }

    public static byte[] encode(BufferedImage canvas) {
        byte[] pixels = ((DataBufferByte) canvas.getRaster().getDataBuffer()).getData();
        int length = 3 * canvas.getWidth();
        byte[] row = new byte[1 + length];
        row[0] = LESS_ROW_ABOVE;
        byte[] repeated = row.clone();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(3);
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
            for (int start = 0; start < pixels.length; start += length) {
                boolean repeats =
                        start > 0 && Arrays.equals(pixels, start - length, start, pixels, start, start + length);
                out.write(repeats ? repeated : filtered(pixels, start, row));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        byte[] header = ByteBuffer.allocate(13)
                .putInt(canvas.getWidth())
                .putInt(canvas.getHeight())
                .put((byte) Byte.SIZE)
                .put(TRUE_COLOUR)
                .array();
        ByteBuffer file = ByteBuffer.allocate(Long.BYTES + 3 * 12 + header.length + packed.size())
                .putLong(SIGNATURE);
        addChunk(file, "IHDR", header);
        addChunk(file, "IDAT", packed.toByteArray());
        addChunk(file, "IEND", new byte[0]);
        return file.array();
    }

    /** The canvas holds blue first, and the file red. */
    private static byte[] filtered(byte[] pixels, int start, byte[] row) {
        int length = row.length - 1;
        for (int i = 0; i < length; i += 3) {
            int at = start + i;
            row[i + 1] = (byte) (pixels[at + 2] - (start == 0 ? 0 : pixels[at + 2 - length]));
            row[i + 2] = (byte) (pixels[at + 1] - (start == 0 ? 0 : pixels[at + 1 - length]));
            row[i + 3] = (byte) (pixels[at] - (start == 0 ? 0 : pixels[at - length]));
        }
        return row;
    }

    private static void addChunk(ByteBuffer file, String kind, byte[] data) {
        byte[] name = kind.getBytes(StandardCharsets.US_ASCII);
        CRC32 check = new CRC32();
        check.update(name);
        check.update(data);
        file.putInt(data.length).put(name).put(data).putInt((int) check.getValue());
    }
}

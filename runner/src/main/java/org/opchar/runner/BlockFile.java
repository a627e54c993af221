package org.opchar.runner;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.zip.CRC32C;

/**
 * A file of blocks. Each is its length, a CRC-32C of its body, and the body: key, replicates and tally. So damage
 * costs only the blocks that it touches, or at worst those after it.
 */
final class BlockFile {
    private static final int HEADER = 8;
    private static final int MOST_BYTES = 16 << 20;

    private BlockFile() {}

    /** Where a sound block is stored. */
    record Block(String key, Ranges replicates, Path file, long offset) {}

    static byte[] encode(String key, Ranges replicates, Tally<?> tally) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.write(new byte[HEADER]);
            out.writeUTF(key);
            replicates.write(out);
            tally.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byte[] block = bytes.toByteArray();
        ByteBuffer.wrap(block).putInt(block.length - HEADER).putInt(checksum(block));
        return block;
    }

    /** Passes on each sound block with its bytes, and tells whether the file held nothing else. */
    static boolean scan(Path file, BiConsumer<Block, byte[]> action) {
        boolean sound = true;
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16))) {
            long size = Files.size(file);
            for (long offset = 0; offset < size; ) {
                byte[] block = next(in);
                if (isSound(block)) {
                    DataInputStream body = body(block);
                    action.accept(new Block(body.readUTF(), Ranges.read(body), file, offset), block);
                } else {
                    sound = false;
                }
                offset += block.length;
            }
            return sound && size > 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** The block's tally, unless the file has changed since it was scanned. */
    static Optional<byte[]> tally(Block stored) {
        try (DataInputStream in = new DataInputStream(Files.newInputStream(stored.file()))) {
            in.skipNBytes(stored.offset());
            byte[] block = next(in);
            DataInputStream body = body(block);
            boolean same = isSound(block)
                    && body.readUTF().equals(stored.key())
                    && Ranges.read(body).equals(stored.replicates());
            return same ? Optional.of(body.readAllBytes()) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static byte[] next(DataInput in) throws IOException {
        int length = in.readInt();
        if (length <= 0 || length > MOST_BYTES) {
            throw new IOException("a block cannot be " + length + " bytes long");
        }
        byte[] block = ByteBuffer.allocate(HEADER + length).putInt(length).array();
        in.readFully(block, Integer.BYTES, block.length - Integer.BYTES);
        return block;
    }

    private static DataInputStream body(byte[] block) {
        return new DataInputStream(new ByteArrayInputStream(block, HEADER, block.length - HEADER));
    }

    private static boolean isSound(byte[] block) {
        return ByteBuffer.wrap(block).getInt(Integer.BYTES) == checksum(block);
    }

    private static int checksum(byte[] block) {
        CRC32C crc = new CRC32C();
        crc.update(block, HEADER, block.length - HEADER);
        return (int) crc.getValue();
    }
}

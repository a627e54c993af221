package org.opchar.runner;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Names;
import org.opchar.runner.BlockFile.Block;
import org.opchar.scenarios.source.Checksums;
import org.opchar.scenarios.source.SourceFile;

/**
 * The finished blocks in a folder, by a key of everything that decides them. New blocks go into a new file, so the cost
 * of saving one does not depend on how many there are. It is only a cache: whatever is lost or damaged is simulated
 * again. Thread-safe, but the caller must keep other processes out of the folder.
 */
public final class Checkpoint {
    private static final Pattern FILE = Pattern.compile("blocks-(\\d{1,15})\\.bin");

    private final @Nullable Path folder;
    private final String program;
    private final Consumer<String> warnings;
    private final Map<String, List<Block>> stored = new HashMap<>();

    /** By key, the replicates of each task that has finished. */
    private final Map<String, List<Ranges>> wholes = new HashMap<>();

    private List<byte[]> unwritten = new ArrayList<>();
    private long lastNumber;
    private boolean failing;

    /** Writes a file's bytes. */
    private interface Content {
        void write(OutputStream out) throws IOException;
    }

    private Checkpoint(@Nullable Path folder, String program, Consumer<String> warnings) {
        this.folder = folder;
        this.program = program;
        this.warnings = warnings;
    }

    /** One that has no blocks and keeps none. */
    public static Checkpoint none() {
        return new Checkpoint(null, "", warning -> {});
    }

    /** {@code program} names the code that simulates; blocks from any other are never reused. */
    public static Checkpoint open(Path folder, String program, Consumer<String> warnings) throws IOException {
        Checkpoint checkpoint = new Checkpoint(Files.createDirectories(folder), program, warnings);
        List<String> damaged = new ArrayList<>();
        for (Map.Entry<Long, Path> file : files(folder).entrySet()) {
            checkpoint.lastNumber = file.getKey();
            if (!BlockFile.scan(
                    file.getValue(),
                    (block, bytes) -> checkpoint
                            .stored
                            .computeIfAbsent(block.key(), key -> new ArrayList<>())
                            .add(block))) {
                damaged.add(String.valueOf(file.getValue().getFileName()));
            }
        }
        if (!damaged.isEmpty()) {
            warnings.accept(
                    folder + ": damage in " + Names.list(damaged) + "; the replicates lost are simulated again");
        }
        checkpoint
                .stored
                .values()
                .forEach(blocks -> blocks.sort(
                        Comparator.comparingLong(block -> -block.replicates().size())));
        return checkpoint;
    }

    /** Removes a folder's blocks, and the folder if it then holds nothing. */
    public static void delete(Path folder) throws IOException {
        for (Path file : files(folder).values()) {
            Files.delete(file);
        }
        try (Stream<Path> rest = Files.list(folder)) {
            if (rest.findAny().isEmpty()) {
                Files.delete(folder);
            }
        }
    }

    String key(String signature) {
        return Checksums.of(program + " " + signature).substring(0, 32);
    }

    /** Passes on tallies that lie within {@code wanted} and do not overlap, the largest first, and gives the replicates of those taken. */
    Ranges reuse(String key, Ranges wanted, Predicate<byte[]> tallies) {
        Ranges missing = wanted;
        for (Block block : stored.getOrDefault(key, List.of())) {
            Optional<byte[]> tally = missing.contains(block.replicates()) ? BlockFile.tally(block) : Optional.empty();
            if (tally.filter(tallies).isPresent()) {
                missing = missing.without(block.replicates());
            }
        }
        return wanted.without(missing);
    }

    /** Part of a task, which its whole will supersede. */
    void addPiece(String key, Ranges replicates, Tally<?> tally) {
        if (folder != null) {
            byte[] block = BlockFile.encode(key, replicates, tally);
            synchronized (this) {
                unwritten.add(block);
            }
        }
    }

    void addWhole(String key, Ranges replicates, Tally<?> tally) {
        if (stored.getOrDefault(key, List.of()).stream()
                .noneMatch(block -> block.replicates().equals(replicates))) {
            addPiece(key, replicates, tally);
        }
        synchronized (this) {
            wholes.computeIfAbsent(key, any -> new ArrayList<>()).add(replicates);
        }
    }

    /** Writes the new blocks. A full disk costs only the ability to resume, so the run goes on. One thread calls this. */
    void flush() {
        List<byte[]> blocks;
        synchronized (this) {
            blocks = unwritten;
            unwritten = new ArrayList<>();
        }
        if (folder == null || blocks.isEmpty()) {
            return;
        }
        try {
            write(folder, out -> {
                for (byte[] block : blocks) {
                    out.write(block);
                }
            });
        } catch (IOException e) {
            if (!failing) {
                warnings.accept(folder + ": blocks cannot be saved (" + SourceFile.reason(e)
                        + "), so a resumed run would simulate them again");
            }
            failing = true;
        }
    }

    /**
     * After a finished run, leaves one file, with the run's whole tasks and any later replicates of them. If that
     * cannot be written, the old files serve as well.
     */
    public synchronized void compact() {
        if (folder == null) {
            return;
        }
        try {
            Collection<Path> old = files(folder).values();
            Set<String> copied = new HashSet<>();
            write(
                    folder,
                    out -> old.forEach(file -> BlockFile.scan(file, (block, bytes) -> {
                        if (isWorthKeeping(block) && copied.add(block.key() + block.replicates())) {
                            try {
                                out.write(bytes);
                            } catch (IOException e) {
                                throw new UncheckedIOException(e);
                            }
                        }
                    })));
            for (Path file : old) {
                Files.delete(file);
            }
        } catch (IOException | UncheckedIOException e) {
            warnings.accept(folder + ": its files could not be merged into one");
        }
    }

    private boolean isWorthKeeping(Block block) {
        List<Ranges> finished = wholes.getOrDefault(block.key(), List.of());
        return !finished.isEmpty()
                && (finished.contains(block.replicates())
                        || finished.stream()
                                .allMatch(whole ->
                                        whole.end() < block.replicates().end()));
    }

    /** The file appears under its name only once all of it is on the disk. */
    private void write(Path into, Content content) throws IOException {
        Path aside = into.resolve("blocks.tmp");
        try {
            try (FileOutputStream file = new FileOutputStream(aside.toFile())) {
                OutputStream out = new BufferedOutputStream(file, 1 << 16);
                content.write(out);
                out.flush();
                file.getFD().sync();
            }
            lastNumber++;
            if (Files.size(aside) > 0) {
                Files.move(
                        aside,
                        into.resolve(String.format(Locale.ROOT, "blocks-%06d.bin", lastNumber)),
                        StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            Files.deleteIfExists(aside);
        }
    }

    private static SortedMap<Long, Path> files(Path folder) throws IOException {
        SortedMap<Long, Path> files = new TreeMap<>();
        try (Stream<Path> entries = Files.list(folder)) {
            entries.forEach(file -> {
                Matcher name = FILE.matcher(String.valueOf(file.getFileName()));
                if (name.matches()) {
                    files.put(Long.valueOf(name.group(1)), file);
                }
            });
        }
        return files;
    }
}

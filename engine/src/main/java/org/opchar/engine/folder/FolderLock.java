package org.opchar.engine.folder;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;

/** Keeps other runs out of a folder. The operating system holds the lock, so a killed run leaves none behind. */
public final class FolderLock implements AutoCloseable {
    static final String FILE = ".lock";

    /** Closing any channel to a file drops the process's lock on it, so a held one is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final Path real;
    private final FileChannel channel;

    private FolderLock(Path folder, Path real, FileChannel channel) {
        this.folder = folder;
        this.real = real;
        this.channel = channel;
    }

    /** It is an {@link InputException} if the folder is in use. */
    public static FolderLock on(Path folder) throws IOException {
        return attempt(folder)
                .orElseThrow(() -> new InputException(folder + ": another opchar is working in this folder"));
    }

    /** Whether a command has ever worked in the folder. */
    public static boolean wasTakenOn(Path folder) {
        return Files.exists(folder.resolve(FILE));
    }

    /** Makes the folder if need be, and clears the drafts of a killed run. Empty if the folder is in use. */
    static Optional<FolderLock> attempt(Path folder) throws IOException {
        Path real = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
        if (!HELD.add(real)) {
            return Optional.empty();
        }
        FileChannel channel = null;
        boolean locked = false;
        try {
            channel = FileChannel.open(real.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                return Optional.empty();
            }
            StagedFiles.clear(folder);
            locked = true;
            return Optional.of(new FolderLock(folder, real, channel));
        } finally {
            if (!locked) {
                release(real, channel);
            }
        }
    }

    public Path folder() {
        return folder;
    }

    @Override
    public void close() throws IOException {
        if (channel.isOpen()) {
            release(real, channel);
        }
    }

    private static void release(Path real, @Nullable FileChannel channel) throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            HELD.remove(real);
        }
    }
}

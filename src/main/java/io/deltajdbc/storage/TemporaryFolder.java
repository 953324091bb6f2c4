package io.deltajdbc.storage;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.Channel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A private folder for a process's scratch files. It is made when it is first needed, and again whenever a cleaner has
 * removed it. The process locks a file in it, so that others can tell when it has died, and remove the folder.
 */
public final class TemporaryFolder implements AutoCloseable {
    private static final String PREFIX = "delta-jdbc-";
    private static final String LOCK = "owner.lock";

    /** Closing a file drops all the process's locks on it, so a process knows its own folders by name and opens none. */
    private static final String OWN_PREFIX = PREFIX
            + ProcessHandle.current().pid()
            + '-'
            + ProcessHandle.current()
                    .info()
                    .startInstant()
                    .orElse(Instant.EPOCH)
                    .toEpochMilli()
            + '-';

    private final Path parent;
    private final Path path;
    private boolean made;
    private @Nullable Channel lock;

    /** @param chosenParent null for the JVM's temporary folder */
    public TemporaryFolder(@Nullable Path chosenParent) {
        this.parent =
                (chosenParent == null ? Path.of(System.getProperty("java.io.tmpdir")) : chosenParent).toAbsolutePath();
        this.path = parent.resolve(OWN_PREFIX + UUID.randomUUID());
    }

    /** Always the same path, at which the folder now exists. */
    public synchronized Path path() {
        if (!made || !Files.exists(lock == null ? path : path.resolve(LOCK))) {
            try {
                unlock();
                PrivateFolder.create(path);
            } catch (IOException e) {
                throw ErrorCode.STORAGE.exception(
                        e,
                        "Cannot make a temporary folder in %s (%s). Set tempDirectory to a folder that can be written.",
                        parent,
                        e);
            }
            made = true;
            removeAbandoned();
            lock();
        }
        return path;
    }

    @Override
    public synchronized void close() {
        try {
            unlock();
            if (made) {
                Storage.local().deleteTree(Location.of(path));
            }
        } catch (IOException | DeltaException e) {
            log(Level.WARNING, "The temporary folder " + path + " could not be removed.", e);
        }
    }

    /** The file gets its name only once it is locked, or the folder would look abandoned for a moment. */
    private void lock() {
        Path unnamed = path.resolve(LOCK + ".new");
        try {
            // This kind of channel, unlike a FileChannel, is not closed by an interrupt.
            AsynchronousFileChannel channel = AsynchronousFileChannel.open(unnamed, CREATE, WRITE);
            try {
                if (channel.tryLock() != null) {
                    Files.move(unnamed, path.resolve(LOCK), ATOMIC_MOVE);
                    lock = channel;
                }
            } finally {
                if (lock == null) {
                    channel.close();
                }
            }
        } catch (IOException e) {
            log(Level.DEBUG, "Without a lock, " + path + " stays if this process is killed.", e);
        }
    }

    private void unlock() throws IOException {
        if (lock != null) {
            lock.close();
            lock = null;
        }
    }

    private void removeAbandoned() {
        try (DirectoryStream<Path> siblings = Files.newDirectoryStream(parent)) {
            for (Path sibling : siblings) {
                String name = sibling.getFileName().toString();
                if (name.startsWith(PREFIX) && !name.startsWith(OWN_PREFIX)) {
                    removeIfAbandoned(sibling);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            log(Level.DEBUG, "Cannot look for abandoned folders in " + parent + ".", e);
        }
    }

    private void removeIfAbandoned(Path folder) {
        try {
            if (Files.exists(folder.resolve(LOCK))
                    && Files.isDirectory(folder, NOFOLLOW_LINKS)
                    && Files.getOwner(folder, NOFOLLOW_LINKS).equals(Files.getOwner(path))
                    && isUnlocked(folder.resolve(LOCK))) {
                Storage.local().deleteTree(Location.of(folder));
            }
        } catch (IOException | DeltaException | OverlappingFileLockException e) {
            log(Level.DEBUG, "Left " + folder + " alone.", e);
        }
    }

    private static boolean isUnlocked(Path file) throws IOException {
        try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(file, WRITE)) {
            return channel.tryLock() != null;
        }
    }

    private static void log(Level level, String message, Exception cause) {
        System.getLogger(TemporaryFolder.class.getName()).log(level, message, cause);
    }
}

package io.deltajdbc.storage.cache;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.deltajdbc.storage.PrivateFolder;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The cache's folder, and the accounts by which processes share it. They lock bytes of one file: the first while they
 * change the accounts, and one more for each {@link Lease}, which the system unlocks if its process dies.
 */
final class CacheFolder {
    /** Closing any channel of a file drops all the process's locks on it, so each folder has one, which stays open. */
    private static final Map<Path, CacheFolder> OPEN = new HashMap<>();

    private static final String LOCKS = "locks";
    /** Never less than the space in use, and made exact whenever it reaches the bound. */
    private static final String TALLY = "tally";

    /** Eviction frees this part of the cache beyond what is needed, so that it is not needed again at once. */
    private static final int SLACK_PARTS = 10;

    interface Change<T> {
        T make() throws IOException;
    }

    /** The space in use or promised, and the entries that other statements hold. */
    record Survey(long used, Set<String> heldByOthers) {}

    private record Candidate(CacheEntry entry, long space, long lastUsed) {}

    private final Path path;
    private final AsynchronousFileChannel locks;
    private final @Nullable Object locksIdentity;

    private CacheFolder(Path path) throws IOException {
        this.path = path;
        // This kind of channel, unlike a FileChannel, is not closed by an interrupt.
        this.locks = AsynchronousFileChannel.open(path.resolve(LOCKS), CREATE, WRITE);
        this.locksIdentity = locksIdentity(path);
    }

    private static @Nullable Object locksIdentity(Path path) throws IOException {
        return Files.readAttributes(path.resolve(LOCKS), BasicFileAttributes.class)
                .fileKey();
    }

    static synchronized CacheFolder at(Path path) throws IOException {
        CacheFolder folder = Files.exists(path.resolve(LOCKS)) ? OPEN.get(path.toRealPath()) : null;
        // A cleaner may have removed the file, and another process made a new one.
        if (folder == null || !Objects.equals(folder.locksIdentity, locksIdentity(path))) {
            PrivateFolder.create(path);
            folder = new CacheFolder(path.toRealPath());
            OPEN.put(folder.path, folder);
        }
        return folder;
    }

    CacheEntry entry(String key) {
        return new CacheEntry(path.resolve(key + CacheEntry.DATA));
    }

    Lease newLease() throws IOException {
        while (true) {
            long number = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE / 2);
            FileLock lock = tryLock(number);
            if (lock != null) {
                return new Lease(path.resolve(number + Lease.SUFFIX), lock);
            }
        }
    }

    synchronized <T> T locked(Runnable cancellationCheck, Change<T> change) throws IOException {
        FileLock lock = tryLock(0);
        while (lock == null) {
            cancellationCheck.run();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
            lock = tryLock(0);
        }
        try {
            return change.make();
        } finally {
            lock.release();
        }
    }

    long tally() throws IOException {
        try {
            return Long.parseLong(new String(Files.readAllBytes(path.resolve(TALLY)), US_ASCII));
        } catch (NoSuchFileException | NumberFormatException unknown) {
            return Long.MAX_VALUE;
        }
    }

    void setTally(long used) throws IOException {
        Files.writeString(path.resolve(TALLY), Long.toString(used));
    }

    /** Deletes the entries that no statement holds, the longest unused first, until so much is in use or none is left. */
    Survey evictDownTo(long most, Lease own, Set<String> ownEntries) throws IOException {
        Set<String> held = new HashSet<>();
        long used = 0;
        // Promises are read first, so that a download which ends meanwhile is counted twice rather than not at all.
        for (Path lease : files("*" + Lease.SUFFIX)) {
            if (isAbandoned(lease)) {
                Files.deleteIfExists(lease);
            } else if (!lease.equals(own.file())) {
                used += Lease.read(lease, held);
            }
        }
        List<Candidate> candidates = new ArrayList<>();
        for (Path data : files("*" + CacheEntry.DATA)) {
            CacheEntry entry = new CacheEntry(data);
            long space = CacheEntry.space(entry.filled());
            used += space;
            if (!held.contains(entry.name()) && !ownEntries.contains(entry.name())) {
                candidates.add(new Candidate(entry, space, entry.lastUsed()));
            }
        }
        long goal = used <= most ? most : most - most / SLACK_PARTS;
        candidates.sort(Comparator.comparingLong(Candidate::lastUsed));
        for (Candidate candidate : candidates) {
            if (used > goal || candidate.space() == 0) {
                candidate.entry().delete();
                used -= candidate.space();
            }
        }
        return new Survey(used, held);
    }

    private boolean isAbandoned(Path lease) throws IOException {
        String name = String.valueOf(lease.getFileName());
        FileLock lock = tryLock(Long.parseLong(name.substring(0, name.length() - Lease.SUFFIX.length())));
        if (lock != null) {
            lock.release();
        }
        return lock != null;
    }

    private @Nullable FileLock tryLock(long position) throws IOException {
        try {
            return locks.tryLock(position, 1, false);
        } catch (OverlappingFileLockException heldInThisProcess) {
            return null;
        }
    }

    private List<Path> files(String glob) throws IOException {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> found = Files.newDirectoryStream(path, glob)) {
            found.forEach(files::add);
        }
        return files;
    }
}

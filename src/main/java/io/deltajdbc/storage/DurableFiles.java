package io.deltajdbc.storage;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;

/** Local writes that survive a crash whole or not at all. An interrupt does not break them off half-way. */
final class DurableFiles {
    private DurableFiles() {}

    /** A hard link, unlike a rename, fails if the name is taken. */
    static boolean putIfAbsent(Path file, byte[] content, BooleanSupplier condition) throws IOException {
        // A writer whose folder was renamed or dropped must not make it again.
        if (Files.notExists(folderOf(file)) && !condition.getAsBoolean()) {
            return false;
        }
        Path temporary = temporaryBeside(file);
        try {
            write(temporary, content);
            if (!condition.getAsBoolean() || !link(file, temporary)) {
                return false;
            }
        } finally {
            discard(temporary);
        }
        syncFolder(folderOf(file));
        return true;
    }

    static Path replace(Path file, byte[] content) throws IOException {
        Path temporary = temporaryBeside(file);
        try {
            write(temporary, content);
            // Hadoop would check the new content against the checksum that it kept of the old.
            Files.deleteIfExists(file.resolveSibling("." + file.getFileName() + ".crc"));
            Files.move(temporary, file, ATOMIC_MOVE);
        } finally {
            discard(temporary);
        }
        return syncFolder(folderOf(file));
    }

    static Path createFolders(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Path parent = folder.getParent() == null ? folder : createFolders(folderOf(folder));
            Files.createDirectories(folder);
            syncFolder(parent);
        }
        return folder;
    }

    static Path syncFile(Path file) throws IOException {
        return force(file, WRITE);
    }

    /** Windows cannot open a folder, and journals its names without being asked. */
    static Path syncFolder(Path folder) throws IOException {
        return File.separatorChar == '\\' ? folder : force(folder, READ);
    }

    static Path folderOf(Path file) {
        return Objects.requireNonNullElse(file.getParent(), file);
    }

    private static boolean link(Path file, Path temporary) throws IOException {
        try {
            Files.createLink(file, temporary);
            return true;
        } catch (FileAlreadyExistsException e) {
            // Over NFS, a link whose reply was lost is tried again and finds itself.
            return Files.exists(file) && Files.isSameFile(file, temporary);
        } catch (UnsupportedOperationException e) {
            throw new IOException("the file system has no hard links, which a safe commit needs", e);
        }
    }

    private static Path temporaryBeside(Path file) throws IOException {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong())
                + '-'
                + ProcessHandle.current().pid();
        return createFolders(folderOf(file)).resolve("." + file.getFileName() + '.' + unique + ".tmp");
    }

    private static void write(Path file, byte[] content) throws IOException {
        try (FileOutputStream output =
                new FileOutputStream(Files.createFile(file).toFile())) {
            output.write(content);
            stamp(file);
            output.getFD().sync();
        }
    }

    /** Time travel goes by this time, and the kernel's own clock for files lags by some milliseconds. */
    private static void stamp(Path file) {
        try {
            Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
        } catch (IOException e) {
            System.getLogger(DurableFiles.class.getName()).log(Level.DEBUG, "Cannot set the time of " + file, e);
        }
    }

    /** This kind of channel, unlike a FileChannel, is not closed by an interrupt. */
    private static Path force(Path path, OpenOption access) throws IOException {
        try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(path, access)) {
            channel.force(true);
        }
        return path;
    }

    private static void discard(Path temporary) {
        try {
            Files.deleteIfExists(temporary);
        } catch (IOException e) {
            System.getLogger(DurableFiles.class.getName()).log(Level.DEBUG, "Left " + temporary + " behind.", e);
        }
    }
}

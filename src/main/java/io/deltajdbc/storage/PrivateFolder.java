package io.deltajdbc.storage;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.stream.Stream;

/** Makes a folder that no other user can read or could have prepared. */
public final class PrivateFolder {
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rwx------");

    private PrivateFolder() {}

    /** Where the system has programs keep their caches. */
    public static Path usersCaches() {
        return Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
                .map(System::getenv)
                .filter(folder -> folder != null && Path.of(folder).isAbsolute())
                .findFirst()
                .map(Path::of)
                .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache"));
    }

    /** A folder of our own, so that eviction never meets the user's other files. */
    public static Path nameIn(Path parent) {
        String user = System.getProperty("user.name", "").replaceAll("[^\\w.-]", "_");
        return parent.toAbsolutePath().normalize().resolve("delta-jdbc-" + user);
    }

    public static void create(Path folder) throws IOException {
        Files.createDirectories(folder.resolve("..").normalize());
        if (!folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createDirectories(folder);
            return;
        }
        try {
            Files.createDirectory(folder, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
        } catch (FileAlreadyExistsException e) {
            checkPrivate(folder);
        }
    }

    private static void checkPrivate(Path folder) throws IOException {
        if (!Files.isDirectory(folder, NOFOLLOW_LINKS)
                || !OWNER_ONLY.containsAll(Files.getPosixFilePermissions(folder, NOFOLLOW_LINKS))) {
            throw new IOException("it is not a folder that only its owner can enter");
        }
        // A user need not have a name, but owns the files that they make.
        Path own = Files.createTempFile(folder, "owner", null);
        try {
            if (!Files.getOwner(own).equals(Files.getOwner(folder, NOFOLLOW_LINKS))) {
                throw new IOException("it belongs to another user");
            }
        } finally {
            Files.delete(own);
        }
    }
}

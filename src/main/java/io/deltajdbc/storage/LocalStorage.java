package io.deltajdbc.storage;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.deltajdbc.error.ErrorCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The files of this machine. */
final class LocalStorage implements Storage {
    /** Which paths may be used. */
    interface Boundary {
        Boundary NONE = new Boundary() {};

        default boolean admits(Path path) throws IOException {
            return true;
        }

        default void check(Location location) throws IOException {}
    }

    private interface PathOperation<T> {
        T apply(Path path) throws IOException;
    }

    private final Boundary boundary;

    LocalStorage(Boundary boundary) {
        this.boundary = boundary;
    }

    @Override
    public Optional<FileStatus> status(Location location) {
        return attempt("read", location, path -> status(location, path));
    }

    @Override
    public List<FileStatus> listFrom(Location folder, String firstName) {
        return attempt("list", folder, path -> {
            List<FileStatus> children = new ArrayList<>();
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
                for (Path entry : entries) {
                    String name = entry.getFileName().toString();
                    if (name.compareTo(firstName) >= 0) {
                        status(folder.child(name), entry).ifPresent(children::add);
                    }
                }
            } catch (NoSuchFileException | NotDirectoryException e) {
                return List.of();
            } catch (DirectoryIteratorException e) {
                throw new IOException(e.getMessage(), e);
            }
            children.sort(Comparator.comparing(child -> child.location().path()));
            return children;
        });
    }

    @Override
    public InputStream open(Location file) {
        return attempt("read", file, Files::newInputStream);
    }

    @Override
    public byte[] read(Location file) {
        return attempt("read", file, Files::readAllBytes);
    }

    @Override
    public byte[] read(Location file, long offset, int length) {
        return attempt("read", file, path -> {
            try (RandomAccessFile content = new RandomAccessFile(path.toFile(), "r")) {
                byte[] bytes = new byte[(int) Math.max(0, Math.min(length, content.length() - offset))];
                content.seek(offset);
                content.readFully(bytes);
                return bytes;
            } catch (IOException e) {
                throw Files.notExists(path) ? new NoSuchFileException(path.toString()) : e;
            }
        });
    }

    /** A file system without hard links fails the put itself, before anything has appeared. */
    @Override
    public boolean commitsAreSafe(Location folder) {
        return folder.isLocal();
    }

    @Override
    public boolean putIfAbsent(Location file, byte[] content, BooleanSupplier condition) {
        return attempt("write", file, path -> DurableFiles.putIfAbsent(path, content, condition));
    }

    @Override
    public void replace(Location file, byte[] content) {
        attempt("write", file, path -> DurableFiles.replace(path, content));
    }

    @Override
    public boolean delete(Location location) {
        // A link is deleted without being followed, so only its folder has to be inside the boundary.
        Location checked = location.isLocal() && Files.isSymbolicLink(location.toPath()) ? location.parent() : location;
        return attempt("delete", checked, unused -> {
            try {
                return Files.deleteIfExists(location.toPath());
            } catch (DirectoryNotEmptyException e) {
                return false;
            }
        });
    }

    @Override
    public void createFolder(Location folder) {
        attempt("create", folder, DurableFiles::createFolders);
    }

    @Override
    public boolean rename(Location from, Location to) {
        Path target = localFile(to);
        return attempt("rename", from, source -> {
            if (Files.exists(target, NOFOLLOW_LINKS)) {
                return false;
            }
            Path folder = DurableFiles.createFolders(DurableFiles.folderOf(target));
            Files.move(source, target, ATOMIC_MOVE);
            DurableFiles.syncFolder(folder);
            return true;
        });
    }

    @Override
    public Path localFile(Location file) {
        return attempt("read", file, path -> path);
    }

    @Override
    public Path stagingPath(Location target) {
        return attempt("write", target, path -> {
            Files.createDirectories(DurableFiles.folderOf(path));
            return path;
        });
    }

    @Override
    public FileStatus publish(Path written, Location target) {
        return attempt("write", target, path -> {
            if (!written.equals(path) && Files.exists(written)) {
                Files.createDirectories(DurableFiles.folderOf(path));
                Files.move(written, path);
            }
            return status(target, path).orElseThrow(() -> new NoSuchFileException(path.toString()));
        });
    }

    @Override
    public void sync(Location folder, Collection<Location> files) {
        Set<Location> folders = new LinkedHashSet<>();
        for (Location file : files) {
            attempt("sync", file, DurableFiles::syncFile);
            Location above = file.parent();
            while (folders.add(above) && !above.equals(folder) && folder.contains(above)) {
                above = above.parent();
            }
        }
        folders.forEach(above -> attempt("sync", above, DurableFiles::syncFolder));
    }

    private Optional<FileStatus> status(Location location, Path path) throws IOException {
        BasicFileAttributes found;
        try {
            found = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (FileSystemException e) {
            if (Files.isRegularFile(DurableFiles.folderOf(path))) {
                return Optional.empty();
            }
            throw e;
        }
        boolean link = found.isSymbolicLink();
        if (link && Files.exists(path) && boundary.admits(path)) {
            found = Files.readAttributes(path, BasicFileAttributes.class);
        }
        return Optional.of(new FileStatus(
                location,
                found.size(),
                found.lastModifiedTime().toInstant(),
                found.isDirectory(),
                link,
                String.valueOf(found.fileKey())));
    }

    private <T> T attempt(String verb, Location location, PathOperation<T> operation) {
        try {
            boundary.check(location);
            return operation.apply(location.toPath());
        } catch (NoSuchFileException e) {
            throw ErrorCode.PATH_NOT_FOUND.exception(e, "Cannot %s %s: it does not exist.", verb, location);
        } catch (IOException e) {
            throw ErrorCode.STORAGE.exception(e, "Cannot %s %s: %s.", verb, location, reason(e));
        }
    }

    private static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException taken) {
            return "the file " + taken.getFile() + " is in the way";
        }
        String reason = failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }
}

package io.deltajdbc.storage.remote;

import io.deltajdbc.storage.FileStatus;
import io.deltajdbc.storage.Location;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options.OpenFileOptions;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.util.functional.FutureIO;

/** The operations that every Hadoop file system has. A subclass adds the atomic put-if-absent of its store. */
class Connector implements Closeable {
    /** A store's one atomic step that gives content a name. It may be tried several times. */
    interface Claim extends AutoCloseable {
        /** Fails if the name is taken, as for any other cause. */
        void make() throws IOException;

        /** Tries to see to it that no request made so far can still take effect, and tells whether that is certain. */
        default boolean withdraw() {
            return false;
        }

        @Override
        default void close() {}
    }

    final FileSystem files;

    Connector(FileSystem files) {
        this.files = files;
    }

    /** Empty if a {@link #claim} has exactly one winner in the folder. */
    Optional<String> whyUnsafe(Location folder) throws IOException {
        return Optional.of(
                "the driver knows no atomic write in " + files.getClass().getName());
    }

    Claim claim(Location file, byte[] content) throws IOException {
        throw new IOException("the file system has no atomic write");
    }

    boolean renamesInOneStep(Location folder) throws IOException {
        return false;
    }

    /** Some connectors report a missing bucket as a missing file, and take its top for granted until it is listed. */
    final boolean bucketExists(Location inside) throws IOException {
        Location top = inside.resolve("/");
        if (!inside.equals(top) && status(inside).isPresent()) {
            return true;
        }
        try {
            isEmpty(top);
            return true;
        } catch (FileNotFoundException e) {
            return false;
        } catch (IOException e) {
            if (inside.equals(top) || !StoreErrors.isDenial(e)) {
                throw e;
            }
            return true;
        }
    }

    /** Empty only if the store has said that there is no such file. */
    Optional<FileStatus> status(Location location) throws IOException {
        try {
            return Optional.of(describe(location, files.getFileStatus(path(location))));
        } catch (FileNotFoundException e) {
            return Optional.empty();
        }
    }

    /** A folder's children, page by page, in any order. Those before the first name may be left out. */
    List<FileStatus> list(Location folder, String firstName) throws IOException {
        List<FileStatus> children = new ArrayList<>();
        RemoteIterator<org.apache.hadoop.fs.FileStatus> entries = files.listStatusIterator(path(folder));
        while (entries.hasNext()) {
            org.apache.hadoop.fs.FileStatus entry = entries.next();
            // Hadoop lists a file as its own child.
            if (!entry.getPath().toUri().getPath().equals(folder.path())) {
                children.add(describe(folder.child(entry.getPath().getName()), entry));
            }
        }
        return children;
    }

    /** A listing and a look at one file must describe it alike. */
    FileStatus describe(Location location, org.apache.hadoop.fs.FileStatus found) {
        return new FileStatus(
                location,
                found.getLen(),
                Instant.ofEpochMilli(found.getModificationTime()),
                found.isDirectory(),
                found.isSymlink(),
                found instanceof EtagSource tagged && tagged.getEtag() != null
                        ? tagged.getEtag().replace("\"", "")
                        : found.getModificationTime() + "+" + found.getLen());
    }

    final InputStream open(Location file) throws IOException {
        return files.open(path(file));
    }

    final byte[] read(Location file) throws IOException {
        try (InputStream content = open(file)) {
            return content.readAllBytes();
        }
    }

    final Optional<byte[]> readIfPresent(Location file) throws IOException {
        try {
            return Optional.of(read(file));
        } catch (FileNotFoundException e) {
            return Optional.empty();
        }
    }

    /** The options spare a request for the size, and keep the connector from reading on beyond the range. */
    final byte[] read(Location file, long size, long offset, int length) throws IOException {
        try (FSDataInputStream content = FutureIO.awaitFuture(files.openFile(path(file))
                .opt(OpenFileOptions.FS_OPTION_OPENFILE_READ_POLICY, "random")
                .optLong(OpenFileOptions.FS_OPTION_OPENFILE_LENGTH, size)
                .optLong("fs.s3a.readahead.range", 0)
                .opt("fs.azure.buffered.pread.disable", true)
                .build())) {
            byte[] bytes = new byte[length];
            content.readFully(offset, bytes);
            return bytes;
        }
    }

    void write(Location file, InputStream content) throws IOException {
        send(content, files.create(path(file), true));
    }

    void replace(Location file, byte[] content) throws IOException {
        write(file, new ByteArrayInputStream(content));
    }

    /** Closing is what makes an object appear, so a stream that failed is not closed. */
    static void send(InputStream content, FSDataOutputStream target) throws IOException {
        try {
            content.transferTo(target);
        } catch (IOException | RuntimeException e) {
            if (target.hasCapability(StreamCapabilities.ABORTABLE_STREAM)) {
                target.abort();
            }
            throw e;
        }
        target.close();
    }

    final boolean delete(Location location) throws IOException {
        try {
            return files.delete(path(location), false);
        } catch (IOException e) {
            // Each connector has its own exception for a folder that is not empty.
            if (status(location).filter(FileStatus::isFolder).isPresent() && !isEmpty(location)) {
                return false;
            }
            throw e;
        }
    }

    final void deleteTree(Location folder) throws IOException {
        if (!files.delete(path(folder), true) && status(folder).isPresent()) {
            throw new IOException("the store kept it");
        }
    }

    final void createFolder(Location folder) throws IOException {
        if (!files.mkdirs(path(folder))) {
            throw new IOException("the store did not make the folder");
        }
    }

    final boolean rename(Location from, Location to) throws IOException {
        // Hadoop would move a folder into the one that has the name.
        if (status(to).isPresent()) {
            return false;
        }
        createFolder(to.parent());
        try {
            move(from, to);
            return true;
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }

    /** Never overwrites. */
    void move(Location from, Location to) throws IOException {
        if (!files.rename(path(from), path(to))) {
            throw status(to).isPresent()
                    ? new FileAlreadyExistsException(to.toString())
                    : new IOException("the store did not rename " + from);
        }
    }

    @Override
    public final void close() throws IOException {
        files.close();
    }

    private boolean isEmpty(Location folder) throws IOException {
        return !files.listStatusIterator(path(folder)).hasNext();
    }

    static Path path(Location location) {
        return new Path(
                location.scheme(), location.authority().isEmpty() ? null : location.authority(), location.path());
    }
}

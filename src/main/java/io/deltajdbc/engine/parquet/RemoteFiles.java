package io.deltajdbc.engine.parquet;

import io.deltajdbc.storage.Storage;
import io.deltajdbc.storage.cache.Copies;
import io.deltajdbc.storage.cache.Copy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Brings the remote files of one query to the local disk. Footers come first and tell which chunks are needed, so the size
 * of the whole download is known before it begins.
 */
public final class RemoteFiles implements AutoCloseable {
    /** Most footers fit, and so do small files. */
    private static final int TAIL_BYTES = 64 << 10;

    /** A query that is far too large is refused after this many footers rather than after all. */
    private static final int FOOTERS_AT_ONCE = 256;

    private final Copies copies;

    public RemoteFiles(Storage storage, Runnable cancellationCheck) {
        this.copies = new Copies(storage, storage.storeSettings(), storage::checkAdmits, cancellationCheck);
    }

    /** Local files that have their footers now, and the parts after {@link #fetch}. */
    public List<Path> request(List<Copies.Original> files, FileParts parts) {
        List<Path> paths = new ArrayList<>(files.size());
        for (int first = 0; first < files.size(); first += FOOTERS_AT_ONCE) {
            List<Copy> some = copies.hold(files.subList(first, Math.min(files.size(), first + FOOTERS_AT_ONCE)));
            some.forEach(copy -> wantTail(copy, TAIL_BYTES));
            copies.fetch(some);
            some.forEach(copy -> wantTail(copy, Footer.extent(copy)));
            copies.fetch(some);
            for (Copy copy : some) {
                parts.request(Footer.read(copy), copy);
                paths.add(copy.path());
            }
            copies.checkFits();
        }
        return paths;
    }

    public void fetch() {
        copies.fetchAll();
    }

    @Override
    public void close() {
        copies.close();
    }

    private static void wantTail(Copy copy, long length) {
        copy.want(copy.size() - length, length);
    }
}

package io.deltajdbc.engine.run;

import io.deltajdbc.storage.TemporaryFolder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The executor's temporary folder, which is removed when it is closed or the JVM exits. */
final class SpillFolder implements AutoCloseable {
    private final TemporaryFolder folder;
    private final ExitAction removal;

    SpillFolder(@Nullable Path chosenParent) {
        folder = new TemporaryFolder(chosenParent);
        restore();
        removal = new ExitAction(folder::close);
    }

    Path path() {
        return folder.path();
    }

    /** The executor makes its folder at most once, and cannot be given another. */
    void restore() {
        folder.path();
    }

    @Override
    public void close() {
        removal.withdraw();
        folder.close();
    }
}

package io.deltajdbc.engine.duckdb;

import java.sql.SQLException;
import java.util.Properties;

/** The executor's native library. */
public interface RawLibrary {
    /** Unpacks and loads a copy of the library, or fails with a LinkageError. */
    static RawLibrary load() {
        try {
            return new ExecutorClassLoader()
                    .loadClass(ExecutorClassLoader.ENTRY_CLASS)
                    .asSubclass(RawLibrary.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.toString(), e);
        }
    }

    RawConnection connectToNewDatabase(Properties options) throws SQLException;
}

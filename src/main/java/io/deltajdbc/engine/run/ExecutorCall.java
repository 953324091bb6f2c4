package io.deltajdbc.engine.run;

import java.sql.SQLException;

/** A call into the executor. */
@FunctionalInterface
interface ExecutorCall<T> {
    T run() throws SQLException;
}

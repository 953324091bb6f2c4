package io.deltajdbc.jdbc;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.transaction.OpenTransaction;
import java.sql.SQLException;
import java.sql.Savepoint;
import org.jspecify.annotations.Nullable;

/** A savepoint has either a name or a number. */
record DeltaSavepoint(
        OpenTransaction.Savepoint mark, int id, @Nullable String name) implements Savepoint {
    @Override
    public int getSavepointId() throws SQLException {
        if (name != null) {
            throw ErrorCode.INVALID_SAVEPOINT
                    .exception("The savepoint `%s` has a name, and so no id.", name)
                    .toSqlException();
        }
        return id;
    }

    @Override
    public String getSavepointName() throws SQLException {
        if (name == null) {
            throw ErrorCode.INVALID_SAVEPOINT
                    .exception("Savepoint %d has no name.", id)
                    .toSqlException();
        }
        return name;
    }
}

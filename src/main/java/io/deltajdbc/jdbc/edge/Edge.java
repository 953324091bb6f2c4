package io.deltajdbc.jdbc.edge;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import org.jspecify.annotations.Nullable;

/** Translates every failure that leaves a JDBC method into an SQLException. */
public final class Edge {
    private Edge() {}

    @FunctionalInterface
    public interface Work<T extends @Nullable Object> {
        T run() throws SQLException, IOException;
    }

    @FunctionalInterface
    public interface Action {
        void run() throws SQLException, IOException;
    }

    public static <T extends @Nullable Object> T call(Work<T> work) throws SQLException {
        try {
            return work.run();
        } catch (IOException | RuntimeException | VirtualMachineError | LinkageError | AssertionError failure) {
            throw translate(failure);
        }
    }

    public static void run(Action action) throws SQLException {
        try {
            action.run();
        } catch (IOException | RuntimeException | VirtualMachineError | LinkageError | AssertionError failure) {
            throw translate(failure);
        }
    }

    public static SQLException translate(Throwable failure) {
        return DeltaException.of(failure).toSqlException();
    }

    /** The refusal of an optional part of JDBC. */
    public static SQLException unsupported(String feature, String remedy) {
        return ErrorCode.NOT_SUPPORTED
                .exception("This driver does not support %s. %s", feature, remedy)
                .toSqlException();
    }

    /** The refusal of an argument that the JDBC method does not allow. */
    public static SQLException invalid(String problem) {
        return ErrorCode.INVALID_ARGUMENT.exception("%s", problem).toSqlException();
    }

    public static SQLWarning warning(String message) {
        return new SQLWarning(message, "01000");
    }

    public static <T> T required(@Nullable T argument, String what) throws SQLException {
        if (argument == null) {
            throw invalid("The " + what + " must not be null.");
        }
        return argument;
    }

    public static void requireNotNegative(long argument, String what) throws SQLException {
        if (argument < 0) {
            throw invalid("The " + what + " must not be negative, but is " + argument + ".");
        }
    }

    /** Checks a position that counts from one, and gives the index that counts from zero. */
    public static int index(int position, int count, String what) throws SQLException {
        if (position < 1 || position > count) {
            String range = count == 0 ? "there are none" : "they are numbered from 1 to " + count;
            throw ErrorCode.INVALID_INDEX
                    .exception("There is no %s %d: %s.", what, position, range)
                    .toSqlException();
        }
        return position - 1;
    }
}

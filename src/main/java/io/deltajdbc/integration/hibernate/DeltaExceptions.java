package io.deltajdbc.integration.hibernate;

import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hibernate.JDBCException;
import org.hibernate.QueryTimeoutException;
import org.hibernate.exception.ConstraintViolationException;
import org.hibernate.exception.ConstraintViolationException.ConstraintKind;
import org.jspecify.annotations.Nullable;

/** Adds to Hibernate's conversion of errors what it cannot tell from the class of an SQLException. */
final class DeltaExceptions {
    private static final Pattern CONSTRAINT = Pattern.compile("constraint \"([^\"]+)\"");

    private DeltaExceptions() {}

    static @Nullable JDBCException convert(SQLException error, String message, String sql) {
        return switch (String.valueOf(error.getSQLState())) {
            case "23502" -> violation(ConstraintKind.NOT_NULL, error, message, sql);
            case "23505" -> violation(ConstraintKind.UNIQUE, error, message, sql);
            case "23514" -> violation(ConstraintKind.CHECK, error, message, sql);
            case "57014" -> new QueryTimeoutException(message, error, sql);
            default -> null;
        };
    }

    static @Nullable String constraintName(SQLException error) {
        Matcher name = CONSTRAINT.matcher(String.valueOf(error.getMessage()));
        return name.find() ? name.group(1) : null;
    }

    private static JDBCException violation(ConstraintKind kind, SQLException error, String message, String sql) {
        return new ConstraintViolationException(message, error, sql, kind, constraintName(error));
    }
}

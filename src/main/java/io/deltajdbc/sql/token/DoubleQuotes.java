package io.deltajdbc.sql.token;

/** What text in double quotes is. */
public enum DoubleQuotes {
    /** Spark's default, and the rule for SQL that tables store. */
    STRING,
    IDENTIFIER
}

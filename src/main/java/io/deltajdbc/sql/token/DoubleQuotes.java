package io.deltajdbc.sql.token;

/** Whether text in double quotes is a string or an identifier. */
public enum DoubleQuotes {
    /** Spark's default, and the rule for SQL that tables store. */
    STRING,
    IDENTIFIER
}

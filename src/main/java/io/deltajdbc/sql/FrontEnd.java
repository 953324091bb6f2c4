package io.deltajdbc.sql;

/** The parser that read a statement. */
public enum FrontEnd {
    /** For queries and DML in standard SQL. */
    STANDARD("JSqlParser"),
    /** For all else: DDL, Delta's commands and Spark's extensions. */
    SPARK("Spark SQL grammar");

    private final String displayName;

    FrontEnd(String displayName) {
        this.displayName = displayName;
    }

    public String displayName() {
        return displayName;
    }
}

package io.deltajdbc.transaction;

/** Which concurrent commits make a transaction fail. It reads a stable snapshot either way. */
public enum Isolation {
    /** As each table's {@code delta.isolationLevel} says. */
    TABLE_DEFAULT,
    SERIALIZABLE
}

package io.deltajdbc.setting;

/** How a transaction commits when it has changed several tables. */
public enum MultiTableCommit {
    ATOMIC,
    /** One after another, in the order of their first change. */
    SEQUENTIAL,
    REFUSE
}

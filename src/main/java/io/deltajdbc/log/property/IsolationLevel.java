package io.deltajdbc.log.property;

/** Which concurrently added files conflict with what a transaction read. */
public enum IsolationLevel {
    /** All of them. */
    SERIALIZABLE("Serializable"),
    /** All but those of blind appends, which count as having come later. */
    WRITE_SERIALIZABLE("WriteSerializable"),
    /** None: for commits that change no rows. */
    SNAPSHOT_ISOLATION("SnapshotIsolation");

    private final String label;

    IsolationLevel(String label) {
        this.label = label;
    }

    @Override
    public String toString() {
        return label;
    }
}

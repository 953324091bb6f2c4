package io.deltajdbc.log.snapshot;

/** A snapshot without the storage that it was read through, so that connections can share it. */
public record TableVersion(long number, TableState state, LogSegment origin) {
    public static final TableVersion NONE = new TableVersion(-1, TableState.EMPTY, LogSegment.NONE);

    TableVersion withState(TableState changed) {
        return new TableVersion(number, changed, origin);
    }
}

package io.deltajdbc.transaction.atomic;

import io.deltajdbc.log.action.SetTransaction;
import io.deltajdbc.log.snapshot.Snapshot;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The protocol's state in a table's log. It is kept as {@code txn} actions, which every engine carries through its
 * checkpoints and none interprets, and which a snapshot has in memory.
 */
final class Markers {
    /** The version of the claim that holds the table, or zero. */
    private static final String CLAIM = SetTransaction.INTERNAL + "claim";

    /** In a primary: the version from which on no transaction that began before it can commit. */
    private static final String FENCE = SetTransaction.INTERNAL + "fence";

    /** In a primary, followed by a secondary's path: the id of the last transaction that committed with it. */
    private static final String DECISION = SetTransaction.INTERNAL + "decision:";

    /** Followed by another table's key: the version of it that a reader of this one must have reached. */
    private static final String REQUIRES = SetTransaction.INTERNAL + "requires:";

    private Markers() {}

    static SetTransaction claim(long version) {
        return SetTransaction.of(CLAIM, version);
    }

    static SetTransaction release() {
        return claim(0);
    }

    static long claimOn(Snapshot table) {
        return table.transactionVersion(CLAIM).orElse(0);
    }

    static SetTransaction fence(long version) {
        return SetTransaction.of(FENCE, version);
    }

    static long fenceOn(Snapshot primary) {
        long fence = primary.transactionVersion(FENCE).orElse(-1);
        // One from the future was copied by a clone.
        return fence <= primary.version() ? fence : -1;
    }

    static SetTransaction decision(String secondary, long transaction) {
        return SetTransaction.of(DECISION + secondary, transaction);
    }

    static Map<String, Long> decisionsOn(Snapshot primary) {
        return withPrefix(primary, DECISION);
    }

    /** The folder's name tells a table from a copy of it, which has the same id. */
    static String key(Snapshot table) {
        return table.log().location().name() + ':' + table.metadata().id();
    }

    /** The version of another table that a reader of this one must have reached, or -1. */
    static long required(Snapshot table, Snapshot other) {
        return table.transactionVersion(REQUIRES + key(other)).orElse(-1);
    }

    /** The table's vector clock: {@link #required} for each table that it has committed with, directly or not. */
    static Map<String, Long> clockOf(Snapshot table) {
        return withPrefix(table, REQUIRES);
    }

    /** The actions that set a table's vector clock. */
    static List<SetTransaction> setClock(Snapshot table, Map<String, Long> clock) {
        Map<String, Long> current = clockOf(table);
        return clock.entrySet().stream()
                .filter(entry ->
                        !entry.getKey().equals(key(table)) && !entry.getValue().equals(current.get(entry.getKey())))
                .map(entry -> SetTransaction.of(REQUIRES + entry.getKey(), entry.getValue()))
                .toList();
    }

    private static Map<String, Long> withPrefix(Snapshot table, String prefix) {
        Map<String, Long> found = new TreeMap<>();
        for (SetTransaction marker : table.transactions()) {
            if (marker.applicationId().startsWith(prefix)) {
                found.put(marker.applicationId().substring(prefix.length()), marker.version());
            }
        }
        return found;
    }
}

package io.deltajdbc.transaction.atomic;

import io.deltajdbc.json.Json;
import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.ActionJson;
import io.deltajdbc.log.commit.CommitDraft;
import io.deltajdbc.log.snapshot.LogReader;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.storage.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A commit that changes no row, and holds a table for a transaction until that is decided. Its {@code commitInfo} has all
 * that another connection needs to finish or abort the transaction.
 *
 * @param version of the claim's own commit
 * @param time when it was made, in epoch milliseconds
 * @param pathFromPrimary the name under which the primary records its decision for this table
 * @param pending what is to be committed here if the transaction commits
 */
record Claim(long transaction, long version, long time, Primary primary, String pathFromPrimary, CommitDraft pending) {
    private static final String FIELD = "deltaJdbcClaim";

    /**
     * The table whose commit decides the transaction.
     *
     * @param path from the claimed table, so that a lake can be moved or mounted elsewhere
     * @param location as the owner named it, for a claimed table that is reached by another route, such as a link
     * @param version its latest before the transaction made any claim
     */
    record Primary(String path, String location, String tableId, long version) {}

    /** The claim that holds the table at this version, if one does. */
    static Optional<Claim> on(Snapshot table) {
        long version = Markers.claimOn(table);
        if (version <= 0 || version > table.version()) {
            return Optional.empty();
        }
        Location file = table.log().commitFile(version);
        // A marker without its commit was copied by a clone, or has outlived the log's retention.
        return table.log()
                .storage()
                .status(file)
                .map(found ->
                        new LogReader(table.log()).commitInfo(file).fields().get(FIELD))
                .map(fields -> parse(version, JsonObject.of(fields)));
    }

    CommitDraft draft() {
        JsonObject claim = new JsonObject()
                .with("transaction", transaction)
                .with("time", time)
                .with("primaryPath", primary.path())
                .with("primaryLocation", primary.location())
                .with("primaryId", primary.tableId())
                .with("primaryVersion", primary.version())
                .with("pathFromPrimary", pathFromPrimary)
                .with("commitInfo", pending.info())
                .with(
                        "actions",
                        pending.actions().stream()
                                .map(action -> Json.write(ActionJson.write(action)))
                                .toList());
        JsonObject info = new JsonObject()
                .with("userName", pending.info().get("userName"))
                .with("operation", "TRANSACTION CLAIM")
                .with(
                        "operationParameters",
                        Map.of("transaction", Long.toString(transaction), "primary", primary.path()))
                .with("isBlindAppend", true)
                .with(FIELD, claim.fields());
        return new CommitDraft(List.of(Markers.claim(version)), info.fields());
    }

    /** The pending actions, and those by which the table comes to require all that the primary does. */
    CommitDraft publication(Snapshot table, Snapshot decided) {
        Map<String, Long> clock = Markers.clockOf(decided);
        // To require a claim's version is to say that it was decided, which a later claim on the primary may not be.
        clock.put(
                Markers.key(decided),
                on(decided).map(later -> later.version - 1).orElse(decided.version()));
        return pending.plus(Markers.setClock(table, clock)).plus(List.of(Markers.release()));
    }

    /** A URI reference from one table's folder to another's: relative wherever both lie in one file system. */
    static String path(Location from, Location to) {
        StringBuilder up = new StringBuilder("./");
        Location common = from;
        while (!common.contains(to) && !common.equals(common.parent())) {
            common = common.parent();
            up.append("../");
        }
        return common.contains(to) ? up + common.encodedReferenceTo(to) : from.encodedReferenceTo(to);
    }

    private static Claim parse(long version, JsonObject claim) {
        List<Action> actions = new ArrayList<>();
        ActionJson reader = new ActionJson();
        claim.texts("actions").forEach(line -> reader.read(JsonObject.of(Json.parse(line)), actions::add));
        return new Claim(
                claim.number("transaction"),
                version,
                claim.number("time"),
                new Primary(
                        claim.text("primaryPath"),
                        claim.text("primaryLocation"),
                        claim.text("primaryId"),
                        claim.number("primaryVersion")),
                claim.text("pathFromPrimary"),
                new CommitDraft(actions, claim.object("commitInfo").fields()));
    }
}

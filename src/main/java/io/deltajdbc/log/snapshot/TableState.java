package io.deltajdbc.log.snapshot;

import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.DomainMetadata;
import io.deltajdbc.log.action.FileKey;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.action.OtherFields;
import io.deltajdbc.log.action.Protocol;
import io.deltajdbc.log.action.RemoveFile;
import io.deltajdbc.log.action.SetTransaction;
import io.deltajdbc.log.schema.TableSchema;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The state of a table after replaying a sequence of log actions. */
public record TableState(
        Protocol protocol,
        Metadata metadata,
        LayeredMap<String, AddFile> files,
        LayeredMap<FileKey, RemoveFile> tombstones,
        LayeredMap<String, SetTransaction> transactions,
        LayeredMap<String, DomainMetadata> domains) {
    /** Before a table's first version. */
    public static final TableState EMPTY = new TableState(
            new Protocol(0, 0, Set.of(), Set.of(), OtherFields.NONE),
            new Metadata("", null, null, new TableSchema(""), List.of(), Map.of(), null, OtherFields.NONE),
            new LayeredMap<>(),
            new LayeredMap<>(),
            new LayeredMap<>(),
            new LayeredMap<>());

    public TableState with(Collection<? extends Action> actions) {
        Replay replay = new Replay(this);
        actions.forEach(replay);
        return replay.result();
    }

    /** Reconciles actions, oldest first. */
    static final class Replay implements Consumer<Action> {
        private final LayeredMap<String, AddFile>.Editor files;
        private final LayeredMap<FileKey, RemoveFile>.Editor tombstones;
        private final LayeredMap<String, SetTransaction>.Editor transactions;
        private final LayeredMap<String, DomainMetadata>.Editor domains;
        private Protocol protocol;
        private Metadata metadata;

        Replay(TableState start) {
            files = start.files.edit();
            tombstones = start.tombstones.edit();
            transactions = start.transactions.edit();
            domains = start.domains.edit();
            protocol = start.protocol;
            metadata = start.metadata;
        }

        @Override
        public void accept(Action action) {
            if (action instanceof AddFile add) {
                FileKey key = FileKey.of(add);
                files.put(key.path(), add);
                tombstones.remove(key);
            } else if (action instanceof RemoveFile remove) {
                FileKey key = FileKey.of(remove);
                if (files.get(key.path())
                        .filter(live -> FileKey.of(live).equals(key))
                        .isPresent()) {
                    files.remove(key.path());
                }
                tombstones.put(key, remove.asTombstone());
            } else if (action instanceof SetTransaction transaction) {
                transactions.put(transaction.applicationId(), transaction);
            } else if (action instanceof DomainMetadata domain) {
                if (domain.removed()) {
                    domains.remove(domain.domain());
                } else {
                    domains.put(domain.domain(), domain);
                }
            } else if (action instanceof Metadata changed) {
                metadata = changed;
            } else if (action instanceof Protocol changed) {
                protocol = changed;
            }
        }

        TableState result() {
            return new TableState(
                    protocol, metadata, files.build(), tombstones.build(), transactions.build(), domains.build());
        }
    }
}

package io.deltajdbc.log.commit;

import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.Commit;
import io.deltajdbc.log.action.DomainMetadata;
import io.deltajdbc.log.action.FileAction;
import io.deltajdbc.log.action.FileKey;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.action.Protocol;
import io.deltajdbc.log.action.RemoveFile;
import io.deltajdbc.log.action.SetTransaction;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Delta's rules for whether a proposal still holds after a commit that it did not see. */
final class ConflictChecker {
    private final Proposal proposal;
    private final Set<String> paths = new HashSet<>();
    private final Set<String> applications = new HashSet<>();
    private final Set<String> domains = new HashSet<>();

    ConflictChecker(Proposal proposal) {
        this.proposal = proposal;
        for (Action action : proposal.actions()) {
            if (action instanceof FileAction file) {
                paths.add(FileKey.pathOf(file));
            } else if (action instanceof SetTransaction transaction) {
                applications.add(transaction.applicationId());
            } else if (action instanceof DomainMetadata domain) {
                domains.add(domain.domain());
            }
        }
    }

    /** What the commit did that conflicts, in words that follow its name. */
    Optional<String> conflictWith(Commit winner) {
        return changedDefinition(winner)
                .or(() -> advancedApplication(winner))
                .or(() -> changedSameFile(winner))
                .or(() -> removedWhatWasRead(winner))
                .or(() -> addedWhatWouldBeRead(winner))
                .or(() -> mayHaveTakenKey(winner))
                .or(() -> changedSameDomain(winner))
                .or(() -> vacuumedWhatIsRestored(winner));
    }

    private Optional<String> changedDefinition(Commit winner) {
        boolean keepsProtocol = winner.all(Protocol.class).isEmpty();
        return winner.actions().stream()
                .filter(action -> action instanceof Protocol
                        || (action instanceof Metadata metadata
                                && !(keepsProtocol && onlyTookOtherValues(winner, metadata))))
                .findFirst()
                .map(action ->
                        "changed the table's " + (action instanceof Metadata ? "schema or properties" : "protocol"));
    }

    /** Whether the winner's definition only advances high-water marks, and only those that the proposal leaves alone. */
    private boolean onlyTookOtherValues(Commit winner, Metadata won) {
        Metadata base = proposal.base().metadata();
        return !HighWaterMarks.mayRestart(winner)
                && HighWaterMarks.onlyAdvance(base, won)
                && proposal.actions().stream()
                        .allMatch(action -> !(action instanceof Metadata proposed)
                                || (!HighWaterMarks.mayRestart(proposal.operation())
                                        && HighWaterMarks.moved(base, won)
                                                .allMatch(column -> HighWaterMarks.keeps(proposed.schema(), column))));
    }

    private Optional<String> advancedApplication(Commit winner) {
        return winner.all(SetTransaction.class).stream()
                .map(SetTransaction::applicationId)
                .filter(id -> applications.contains(id) || proposal.reads().coversApplication(id))
                .findFirst()
                .map(id -> "wrote for the same application or stream, '" + id + "'");
    }

    private Optional<String> changedSameFile(Commit winner) {
        return winner.all(FileAction.class).stream()
                .filter(file -> paths.contains(FileKey.pathOf(file)))
                .findFirst()
                .map(file -> "changed the file " + file.path() + ", which this transaction changes too");
    }

    private Optional<String> removedWhatWasRead(Commit winner) {
        return winner.all(RemoveFile.class).stream()
                .flatMap(removed -> proposal.base().state().files().get(FileKey.pathOf(removed)).stream())
                .filter(proposal.reads()::covers)
                .findFirst()
                .map(file -> "changed the file " + file.path() + ", which this transaction read");
    }

    private Optional<String> addedWhatWouldBeRead(Commit winner) {
        // A new definition, such as a constraint, has to hold for the rows of blind appends too.
        boolean matters = switch (proposal.isolationLevel()) {
            case SERIALIZABLE -> true;
            case WRITE_SERIALIZABLE ->
                proposal.changesDefinition()
                        || !winner.info().flag("isBlindAppend").orElse(false);
            case SNAPSHOT_ISOLATION -> false;
        };
        return winner.all(AddFile.class).stream()
                .filter(file -> matters && file.dataChange() && proposal.reads().covers(file))
                .findFirst()
                .map(file -> "added the file " + file.path() + ", which this transaction would have read");
    }

    private Optional<String> mayHaveTakenKey(Commit winner) {
        return winner.all(AddFile.class).stream()
                .filter(file -> file.dataChange() && proposal.reads().excludes(file))
                .findFirst()
                .map(file -> "added the file " + file.path() + ", which may hold a key that this transaction writes");
    }

    private Optional<String> changedSameDomain(Commit winner) {
        return winner.all(DomainMetadata.class).stream()
                .map(DomainMetadata::domain)
                .filter(domains::contains)
                .findFirst()
                .map(domain -> "changed the settings of `" + domain + "` too");
    }

    /** Both touch files that are not live, which no action of either shows. */
    private Optional<String> vacuumedWhatIsRestored(Commit winner) {
        return winner.info()
                .text("operation")
                .filter(name ->
                        name.startsWith("VACUUM") && proposal.operation().name().equals("RESTORE"))
                .map(name -> "may have deleted files that this transaction restores");
    }
}

package io.deltajdbc.log.commit;

import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.ChangeFile;
import io.deltajdbc.log.action.DomainMetadata;
import io.deltajdbc.log.action.FileAction;
import io.deltajdbc.log.action.FileKey;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.action.SetTransaction;
import io.deltajdbc.log.snapshot.TableState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reduces the actions of several statements to those that a single commit may hold. */
final class NetChanges {
    private NetChanges() {}

    /** @param after the table with the staged actions applied to the base */
    static List<Action> of(TableState base, TableState after, List<Action> staged) {
        List<Action> net = new ArrayList<>();
        if (staged.stream().anyMatch(Metadata.class::isInstance)) {
            net.add(after.metadata());
        }
        if (!after.protocol().equals(base.protocol())) {
            net.add(after.protocol());
        }
        Map<String, Action> transactions = new LinkedHashMap<>();
        Map<String, Action> domains = new LinkedHashMap<>();
        Map<String, FileAction> files = new LinkedHashMap<>();
        List<Action> changeFiles = new ArrayList<>();
        for (Action action : staged) {
            if (action instanceof SetTransaction transaction) {
                transactions.put(transaction.applicationId(), transaction);
            } else if (action instanceof DomainMetadata domain) {
                domains.put(domain.domain(), domain);
            } else if (action instanceof ChangeFile) {
                changeFiles.add(action);
            } else if (action instanceof FileAction file) {
                files.put(FileKey.pathOf(file), file);
            }
        }
        net.addAll(transactions.values());
        net.addAll(domains.values());
        files.forEach((path, last) ->
                net.addAll(ofFile(base.files().get(path), after.files().get(path), last)));
        net.addAll(changeFiles);
        return net;
    }

    /** One operation for the history: a statement's own, or a summary of several. */
    static Operation summary(List<Operation> operations) {
        Operation first = operations.get(0);
        boolean alike = operations.stream()
                .allMatch(other ->
                        other.name().equals(first.name()) && other.parameters().equals(first.parameters()));
        Operation summary = alike
                ? first
                : Operation.named("TRANSACTION")
                        .with(
                                "operations",
                                operations.stream()
                                        .map(Operation::name)
                                        .distinct()
                                        .toList());
        Map<String, Long> metrics = new LinkedHashMap<>();
        operations.forEach(
                operation -> operation.metrics().forEach((name, value) -> metrics.merge(name, value, Long::sum)));
        return new Operation(summary.name(), summary.parameters(), metrics);
    }

    private static List<Action> ofFile(Optional<AddFile> before, Optional<AddFile> after, FileAction last) {
        if (before.isPresent() && before.map(FileKey::of).equals(after.map(FileKey::of))) {
            return List.of(after.orElseThrow().withoutDataChange());
        }
        List<Action> actions = new ArrayList<>();
        before.map(AddFile::remove)
                .ifPresent(remove -> actions.add(last.dataChange() ? remove : remove.withoutDataChange()));
        after.ifPresent(actions::add);
        return actions;
    }
}

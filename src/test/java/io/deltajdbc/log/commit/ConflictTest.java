package io.deltajdbc.log.commit;

import static io.deltajdbc.log.SampleTable.add;
import static io.deltajdbc.log.SampleTable.assertFails;
import static io.deltajdbc.log.SampleTable.commit;
import static io.deltajdbc.log.SampleTable.file;
import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.SampleTable;
import io.deltajdbc.log.action.DomainMetadata;
import io.deltajdbc.log.action.SetTransaction;
import io.deltajdbc.storage.Storage;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConflictTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = """
            # level,           winner,     loser,      conflicts
            WriteSerializable, append a,   append a,   false
            Serializable,      append a,   append a,   false
            WriteSerializable, append a,   update a,   false
            Serializable,      append a,   update a,   true
            Serializable,      append b,   update a,   false
            WriteSerializable, update a,   append a,   false
            WriteSerializable, update a,   update a,   true
            Serializable,      update b,   update a,   false
            WriteSerializable, vector a,   vector a,   true
            WriteSerializable, upsert a,   upsert a,   true
            WriteSerializable, upsert c,   upsert c,   true
            WriteSerializable, vector a,   upsert a,   true
            Serializable,      append a,   optimize a, false
            Serializable,      upsert a,   optimize a, false
            WriteSerializable, vector a,   optimize a, true
            WriteSerializable, optimize a, vector a,   true
            WriteSerializable, optimize a, optimize a, true
            Serializable,      optimize b, update a,   false
            WriteSerializable, alter a,    append a,   true
            WriteSerializable, append a,   alter a,    false
            WriteSerializable, append a,   validate a, true
            WriteSerializable, stream a,   stream a,   true
            WriteSerializable, stream a,   stream b,   false
            WriteSerializable, domain a,   domain a,   true
            WriteSerializable, domain a,   domain b,   false
            """)
    void followsFromWhatWasRead(String level, String winner, String loser, boolean conflicts) {
        SampleTable table = SampleTable.create(
                folder, "isolationLevel=" + level, "enableDeletionVectors=true", "enableRowTracking=true");
        table.change(transaction -> List.of("a0", "b0").forEach(name -> add(transaction, name)));
        Transaction slow = table.begin();
        table.change(transaction -> run(winner, transaction));
        List<String> files = table.dataFiles();
        run(loser, slow);
        if (conflicts) {
            assertFails(ErrorCode.CONFLICT, () -> commit(slow)).hasMessageContaining("version 2");
            assertThat(table.dataFiles()).isEqualTo(files);
        } else {
            assertThat(commit(slow).version()).isEqualTo(3);
        }
    }

    @Test
    void aRestoreYieldsToAVacuum() {
        SampleTable table = SampleTable.create(folder);
        Transaction restore = table.begin();
        Transaction vacuum = table.begin();
        restore.record(Operation.named("RESTORE"));
        vacuum.record(Operation.named("VACUUM START"));
        vacuum.commit(Author.UNKNOWN, CommitCoordinator.NONE).orThrow();
        assertThat(restore.commit(Author.UNKNOWN, CommitCoordinator.NONE)).isInstanceOf(CommitOutcome.Conflicted.class);
    }

    @Test
    void oneOfTwoCreatorsWins() {
        Transaction slow = Transaction.create(SampleTable.at(folder, Storage.local()).log(), SampleTable.metadata());
        add(slow, "a1");
        SampleTable table = SampleTable.create(folder);
        assertFails(ErrorCode.CONFLICT, () -> commit(slow)).hasMessageContaining("created");
        assertThat(table.dataFiles()).isEmpty();
    }

    @Test
    void nothingIsCommittedToATableThatTookAnothersPlace() {
        SampleTable table = SampleTable.create(folder);
        Transaction first = table.begin();
        Transaction second = table.begin();
        table.log().storage().deleteTree(table.log().location());
        assertFails(ErrorCode.CONFLICT, () -> commit(first)).hasMessageContaining("dropped");
        assertThat(folder).doesNotExist();
        SampleTable.create(folder);
        assertFails(ErrorCode.CONFLICT, () -> commit(second)).hasMessageContaining("replaced");
    }

    private static void run(String statement, Transaction transaction) {
        String verb = statement.substring(0, statement.indexOf(' '));
        String partition = statement.substring(statement.indexOf(' ') + 1);
        String newFile = partition + UUID.randomUUID();
        if (Set.of("update", "vector", "upsert", "validate").contains(verb)) {
            transaction.read(file -> file.path().startsWith(partition));
        }
        switch (verb) {
            case "append", "upsert" -> add(transaction, newFile);
            case "update" ->
                transaction.stage(List.of(
                        file(transaction.snapshot(), partition + 0).remove(), SampleTable.write(transaction, newFile)));
            case "vector" -> SampleTable.deleteRows(transaction, partition + 0, 1);
            case "optimize" ->
                transaction.stage(List.of(
                        file(transaction.snapshot(), partition + 0).remove().withoutDataChange(),
                        SampleTable.write(transaction, newFile).withoutDataChange()));
            case "alter", "validate" ->
                transaction.updateMetadata(transaction.snapshot().metadata().withDescription(newFile));
            case "stream" -> transaction.stage(SetTransaction.of(partition, 1));
            case "domain" -> transaction.stage(DomainMetadata.of(partition, "{}"));
            default -> throw new IllegalArgumentException(verb);
        }
    }
}

package io.deltajdbc.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;

import io.deltajdbc.jdbc.DeltaConnection;
import io.deltajdbc.session.Session;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.testing.FaultyStorage;
import io.deltajdbc.testing.Lake;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SequentialCommitTest {
    @Test
    void aConflictAfterTheFirstTableIsNoInvitationToRetry(@TempDir Path root) throws SQLException {
        try (Lake rival = Lake.open(root)) {
            rival.execute("CREATE TABLE orders (id INT)");
            rival.execute("CREATE TABLE stock AS SELECT 10 AS qty");
            Properties properties = new Properties();
            properties.setProperty("multiTableTransactions", "sequential");
            UnaryOperator<Storage> racing = storage -> FaultyStorage.afterPut(storage, won -> {
                assertThatNoException().isThrownBy(() -> rival.execute("UPDATE stock SET qty = 5"));
                return won;
            });
            try (Connection connection = new DeltaConnection(Session.open("jdbc:delta:" + root, properties, racing));
                    Statement statement = connection.createStatement()) {
                connection.setAutoCommit(false);
                statement.execute("INSERT INTO orders VALUES (1)");
                statement.execute("UPDATE stock SET qty = qty - 1");

                assertThatExceptionOfType(SQLException.class)
                        .isThrownBy(connection::commit)
                        .withMessageContaining("Committed: default.orders. Not committed: default.stock.")
                        .withMessageNotContaining("Run the transaction again")
                        .extracting(SQLException::getSQLState)
                        .isEqualTo("40003");
            }
            assertThat(rival.rows("SELECT id, qty FROM orders, stock")).containsExactly("1 | 5");
        }
    }
}

package io.deltajdbc.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForUpdateTest {
    @Test
    void seesWhatWasCommittedAfterItsParametersWereSet(@TempDir Path root) throws SQLException {
        try (Lake buyer = Lake.open(root);
                Lake rival = Lake.open(root)) {
            rival.execute("CREATE TABLE stock AS SELECT 'tea' AS sku, 10 AS qty");
            buyer.connection().setAutoCommit(false);
            PreparedStatement lock =
                    buyer.connection().prepareStatement("SELECT qty FROM stock WHERE sku = ? FOR UPDATE");
            lock.setString(1, "tea");
            rival.execute("UPDATE stock SET qty = 9");

            ResultSet row = lock.executeQuery();
            assertThat(row.next()).isTrue();
            assertThat(row.getInt(1)).isEqualTo(9);

            rival.execute("UPDATE stock SET qty = 8");
            assertThat(buyer.value("SELECT qty FROM stock FOR UPDATE"))
                    .as("once read, the table stays")
                    .isEqualTo(9);
        }
    }
}

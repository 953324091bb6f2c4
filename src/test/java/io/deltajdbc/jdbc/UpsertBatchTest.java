package io.deltajdbc.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpsertBatchTest extends LakeFixture {
    private static final String COLUMNS = """
             (id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY, email STRING UNIQUE, seat INT %s, hits INT DEFAULT 1,
              token STRING)""";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DO NOTHING",
                "(email) DO NOTHING",
                "(email) DO UPDATE SET hits = hits + 1, seat = excluded.seat WHERE excluded.seat % 3 > 0"
            })
    void aBatchDoesWhatItsEntriesWouldDoOneByOne(String clause) throws SQLException {
        String columns = COLUMNS.formatted(clause.contains("email") ? "" : "UNIQUE");
        for (String table : List.of("single", "batched")) {
            lake.execute("CREATE TABLE " + table + columns);
            lake.execute("INSERT INTO " + table + " (email, seat) SELECT concat('m', id * 4), id * 5 FROM range(600)");
        }
        String insert = "INSERT INTO %s (email, seat, token) VALUES (?, ?, uuid()) ON CONFLICT " + clause;
        Random random = new Random(13);
        List<Long> counts = new ArrayList<>();
        try (PreparedStatement batch =
                connection.prepareStatement(insert.replace("%s", "batched"), Statement.RETURN_GENERATED_KEYS)) {
            for (int entry = 0; entry < 16; entry++) {
                String email = entry % 5 == 4 ? null : "m" + random.nextInt(9);
                int seat = random.nextInt(12);
                counts.add(lake.execute(insert.replace("%s", "single"), email, seat));
                batch.setString(1, email);
                batch.setInt(2, seat);
                batch.addBatch();
            }
            assertThat(Arrays.stream(batch.executeLargeBatch()).boxed()).containsExactlyElementsOf(counts);

            String rows = "SELECT email, seat, hits FROM %s WHERE token IS NOT NULL OR hits > 1 ORDER BY id";
            assertThat(lake.rows(rows.formatted("batched"))).isEqualTo(lake.rows(rows.formatted("single")));
            assertThat(listed(batch.getGeneratedKeys(), "id"))
                    .isNotEmpty()
                    .isEqualTo(lake.rows("SELECT id FROM batched WHERE token IS NOT NULL ORDER BY id"));
        }
        assertThat((Long) lake.value("SELECT numFiles FROM (DESCRIBE DETAIL batched)"))
                .isLessThan(3);
        assertThat(lake.value("SELECT count(DISTINCT token) = count(token) FROM batched"))
                .isEqualTo(true);
    }
}

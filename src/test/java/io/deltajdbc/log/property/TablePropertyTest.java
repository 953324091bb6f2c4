package io.deltajdbc.log.property;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TablePropertyTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({
        "checkpointPolicy, V2, v2",
        "deletedFileRetentionDuration, interval 1.5 days, 36 hours",
        "checkpointInterval, 9999999999, 100",
        "isolationLevel, Snapshot, Serializable"
    })
    void aTableThatHoldsARefusedValueWorksAndCanBeMended(String name, String refused, String mended)
            throws SQLException, IOException {
        String key = "delta." + name;
        try (Lake lake = Lake.open(root)) {
            lake.execute("CREATE TABLE made (id INT) TBLPROPERTIES ('KEY' = '" + refused + "')");
            String first = "_delta_log/00000000000000000000.json";
            Files.createDirectories(root.resolve("t/_delta_log"));
            Files.writeString(
                    root.resolve("t").resolve(first),
                    Files.readString(root.resolve("made").resolve(first)).replace("KEY", key));
            lake.execute("INSERT INTO t VALUES (1)");
            lake.execute("ALTER TABLE t ADD COLUMN note STRING");
            lake.execute("ALTER TABLE t SET TBLPROPERTIES ('%s' = '%s')".formatted(key, mended));
            assertThat(lake.rows("SELECT id FROM t")).containsExactly("1");
            assertThat(lake.failure("ALTER TABLE t SET TBLPROPERTIES ('%s' = '%s')".formatted(key, refused))
                            .getSQLState())
                    .isEqualTo("42616");
        }
    }
}

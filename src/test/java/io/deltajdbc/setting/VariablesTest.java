package io.deltajdbc.setting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.testing.Lake;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VariablesTest {
    @TempDir
    Path root;

    @Test
    void aPreparedStatementTakesTheCurrentValueAndLeavesItsParametersAlone() throws SQLException {
        try (Lake lake = Lake.open(root);
                PreparedStatement query = lake.connection().prepareStatement("SELECT concat('${day}', ?)")) {
            query.setString(1, "${day}");
            assertThat(value(query)).isEqualTo("${day}${day}");
            assertThat(query.getWarnings().getMessage()).contains("${day} names no variable");
            for (String day : List.of("monday", "tuesday")) {
                lake.execute("SET day = " + day);
                assertThat(value(query)).isEqualTo(day + "${day}");
                assertThat((Throwable) query.getWarnings()).isNull();
            }
        }
    }

    @Test
    void aSetInABatchReachesTheStatementsAfterIt() throws SQLException {
        try (Lake lake = Lake.open(root, "day=a");
                Statement batch = lake.connection().createStatement()) {
            lake.execute("CREATE TABLE t (day STRING)");
            for (String next : List.of("SET day = b", "RESET day")) {
                batch.addBatch("INSERT INTO t VALUES ('${day}')");
                batch.addBatch(next);
            }
            batch.addBatch("INSERT INTO t VALUES ('${day}')");
            batch.executeBatch();
            assertThat(lake.rows("SELECT day FROM t ORDER BY day")).containsExactly("'a'", "'a'", "'b'");
        }
    }

    @Test
    void theConnectionsSecretsAreNoVariables() throws SQLException {
        try (Lake lake = Lake.open(root, "password=hush", "fs.s3a.secret.key=hush", "user=hush")) {
            lake.execute("SET sort_key = id");
            lake.execute("RESET password");
            assertThat(lake.value("SELECT '${sort_key} ${password} ${hiveconf:fs.s3a.secret.key} ${user}'"))
                    .isEqualTo("id ${password} ${hiveconf:fs.s3a.secret.key} ${user}");
        }
    }

    @Test
    void theProcessIsReadUnlessTheConnectionIsRestricted() throws SQLException {
        try (Lake lake = Lake.open(root)) {
            assertThat(lake.value("SELECT '${system:java.version}'")).isEqualTo(System.getProperty("java.version"));
        }
        try (Lake lake = Lake.open(root, "restrictToRoot=true", "inner=${env:PATH}")) {
            assertThat(lake.failure("SELECT '${inner}'").getSQLState()).isEqualTo("42501");
        }
    }

    @Test
    void valuesThatMultiplyAreRefused() {
        Settings settings = Settings.defaults().with("v0", "x");
        for (int level = 1; level <= 40; level++) {
            settings = settings.with("v" + level, ("${v" + (level - 1) + "}").repeat(2));
        }
        Settings nested = settings;
        assertThat(Variables.substitute("${v2}", nested)).isEqualTo("xxxx");
        assertThatThrownBy(() -> Variables.substitute("${v40}", nested)).hasMessageContaining("too deeply nested");
    }

    private static String value(PreparedStatement query) throws SQLException {
        try (ResultSet rows = query.executeQuery()) {
            assertThat(rows.next()).isTrue();
            return rows.getString(1);
        }
    }
}

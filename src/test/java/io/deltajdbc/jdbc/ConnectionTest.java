package io.deltajdbc.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.DeltaDataSource;
import io.deltajdbc.DeltaDriver;
import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverPropertyInfo;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.Properties;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ConnectionTest extends LakeFixture {
    @Test
    void theDriverLeavesOtherUrlsAndTheCallersPropertiesAlone() throws SQLException {
        Driver driver = new DeltaDriver();
        assertThat(driver.connect("jdbc:h2:mem:", new Properties())).isNull();

        Properties defaults = new Properties();
        defaults.setProperty("readOnly", "true");
        Properties given = new Properties(defaults);
        try (Connection other = driver.connect("jdbc:delta:" + root + "?user=ada", given)) {
            assertThat(other.isReadOnly()).isTrue();
            assertThat(other.getMetaData().getUserName()).isEqualTo("ada");
        }
        assertThat(given).isEmpty();
    }

    @Test
    void theDriverDescribesItsProperties() throws SQLException {
        DriverPropertyInfo[] properties = new DeltaDriver().getPropertyInfo("jdbc:delta:x?mergeSchema=true", null);
        assertThat(properties)
                .allSatisfy(property -> assertThat(property.description).isNotBlank());
        assertThat(properties)
                .filteredOn(property -> property.name.equals("mergeSchema"))
                .singleElement()
                .satisfies(property -> {
                    assertThat(property.value).isEqualTo("true");
                    assertThat(property.choices).containsExactlyInAnyOrder("true", "false");
                });
    }

    @Test
    void theVersionIsTheBuilds() throws SQLException, IOException {
        assertThat(Files.readString(Path.of("pom.xml")))
                .containsPattern("<artifactId>delta-jdbc</artifactId>\\s*<version>"
                        + Pattern.quote(connection.getMetaData().getDriverVersion()));
    }

    @Test
    void theDataSourceConnects() throws SQLException {
        DeltaDataSource source = new DeltaDataSource();
        assertThat(stateOf(source::getConnection)).isEqualTo("08001");
        source.setUrl("jdbc:delta:" + root);
        source.setProperty("readOnly", "true");
        try (Connection other = source.getConnection("ada", "")) {
            assertThat(other.isReadOnly()).isTrue();
            assertThat(other.getMetaData().getUserName()).isEqualTo("ada");
        }
    }

    @Test
    void savepointsUndoPartOfATransaction() throws SQLException {
        lake.execute("CREATE TABLE t (n INT)");
        assertThat(stateOf(connection::setSavepoint)).isEqualTo("25000");
        connection.setAutoCommit(false);
        lake.execute("INSERT INTO t VALUES (1)");
        Savepoint first = connection.setSavepoint();
        lake.execute("INSERT INTO t VALUES (2)");
        Savepoint second = connection.setSavepoint("second");
        connection.rollback(first);
        assertThat(stateOf(() -> connection.rollback(second))).isEqualTo("3B001");
        lake.execute("INSERT INTO t VALUES (3)");
        connection.releaseSavepoint(first);
        connection.commit();

        assertThat(lake.column("SELECT n FROM t")).containsExactlyInAnyOrder(1, 3);
        assertThat(versions("t")).isEqualTo(2);
    }

    @Test
    void turningAutoCommitOnCommitsAndClosingRollsBack() throws SQLException {
        lake.execute("CREATE TABLE t (n INT)");
        try (Lake other = Lake.open(root)) {
            other.connection().setAutoCommit(false);
            other.execute("INSERT INTO t VALUES (1)");
            other.connection().setAutoCommit(true);
            other.connection().setAutoCommit(false);
            other.execute("INSERT INTO t VALUES (2)");
        }
        assertThat(lake.column("SELECT n FROM t")).containsExactly(1);
    }

    @Test
    void aResultStaysOpenOverACommit() throws SQLException {
        lake.execute("CREATE TABLE t (id BIGINT)");
        connection.setAutoCommit(false);
        lake.execute("INSERT INTO t SELECT id FROM range(5000)");
        ResultSet rows = firstRow("SELECT id FROM t");
        connection.commit();
        assertThat(listed(rows, "id")).hasSize(4_999);
    }

    @Test
    void readOnlyCanBeSwitchedOnAnOpenConnection() throws SQLException {
        connection.setReadOnly(true);
        assertThat(lake.failure("CREATE TABLE t (n INT)").getSQLState()).isEqualTo("25006");
        connection.setReadOnly(false);
        assertThat(lake.execute("CREATE TABLE t (n INT)")).isZero();
    }

    @Test
    void theSchemaFollowsUseAndTheSetter() throws SQLException {
        lake.execute("CREATE SCHEMA sales");
        connection.setSchema("SALES");
        assertThat(connection.getSchema()).isEqualToIgnoringCase("sales");
        lake.execute("USE default");
        assertThat(connection.getSchema()).isEqualTo("default");
        assertThat(stateOf(() -> connection.setSchema("missing"))).isEqualTo("42704");
    }

    @Test
    void aScrollableResultIsDowngradedWithAWarning() throws SQLException {
        Statement statement = connection.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY);
        assertThat(statement.getResultSetType()).isEqualTo(ResultSet.TYPE_FORWARD_ONLY);
        assertThat(connection.getWarnings().getMessage()).contains("forward-only");
    }
}

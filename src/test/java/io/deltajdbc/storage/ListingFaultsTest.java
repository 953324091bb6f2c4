package io.deltajdbc.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.jdbc.DeltaConnection;
import io.deltajdbc.session.Session;
import io.deltajdbc.testing.FaultyStorage;
import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListingFaultsTest {
    @TempDir
    Path root;

    @BeforeEach
    void create() throws SQLException {
        try (Lake lake = Lake.open(root)) {
            lake.execute("CREATE TABLE t (n INT)");
            lake.execute("CREATE SCHEMA s");
            lake.execute("CREATE TABLE s.u (n INT)");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"SHOW TABLES", "SHOW TABLES IN s", "SHOW SCHEMAS", "SHOW TABLES LIKE 't'"})
    void aFaultAtAnyCallGivesAnErrorOrTheWholeList(String sql) throws SQLException {
        FaultyStorage faults = new FaultyStorage();
        int whole = -1;
        for (int call = -1; call <= 0 || faults.hasFailed(); call++) {
            faults.heal();
            try (Connection connection = open(faults::wrap);
                    Statement statement = connection.createStatement()) {
                faults.failAt(call < 0 ? Integer.MAX_VALUE : call, FaultyStorage.Fault.REFUSED);
                int rows = count(statement.executeQuery(sql));
                whole = call < 0 ? rows : whole;
                assertThat(rows).as("after %s", faults.calls()).isPositive().isEqualTo(whole);
            } catch (SQLException e) {
                assertThat(e.getSQLState()).isEqualTo("58030");
            }
        }
    }

    @Test
    void aFaultAtAnyCallOfGetColumnsGivesAnErrorOrAllColumns() {
        FaultyStorage faults = new FaultyStorage();
        for (int call = 0; call == 0 || faults.hasFailed(); call++) {
            faults.heal();
            try (Connection connection = open(faults::wrap)) {
                faults.failAt(call, FaultyStorage.Fault.REFUSED);
                assertThat(count(connection.getMetaData().getColumns(null, null, "%", "%")))
                        .as("after %s", faults.calls())
                        .isEqualTo(2);
            } catch (SQLException e) {
                assertThat(e.getSQLState()).isEqualTo("58030");
            }
        }
    }

    @Test
    void askingAboutOneTableLooksIntoNoOther() throws SQLException {
        callsToDescribeOneTable();
        int alone = callsToDescribeOneTable();
        try (Lake lake = Lake.open(root)) {
            lake.execute("CREATE TABLE neighbour (n INT)");
        }
        assertThat(callsToDescribeOneTable()).isPositive().isEqualTo(alone);
    }

    private int callsToDescribeOneTable() throws SQLException {
        FaultyStorage faults = new FaultyStorage();
        try (Connection connection = open(faults::wrap)) {
            faults.failAt(Integer.MAX_VALUE, FaultyStorage.Fault.REFUSED);
            assertThat(count(connection.getMetaData().getColumns(null, "default", "t", "%")))
                    .isOne();
            assertThat(count(connection.getMetaData().getPrimaryKeys(null, "default", "t")))
                    .isZero();
            return faults.calls().size();
        }
    }

    @Test
    void aFolderThatMayNotBeEnteredIsLeftOutWithAWarning() throws SQLException {
        Location closed = Location.of(root.resolve("t"));
        UnaryOperator<Storage> denying = unused -> new LocalStorage(new LocalStorage.Boundary() {
            @Override
            public void check(Location location) throws IOException {
                if (closed.contains(location)) {
                    throw new AccessDeniedException(location.toString());
                }
            }
        });
        try (Connection connection = open(denying);
                Statement statement = connection.createStatement()) {
            assertThat(count(statement.executeQuery("SHOW TABLES"))).isZero();
            assertThat(statement.getWarnings().getMessage()).contains(closed + " is left out", "permission denied");
        }
    }

    private Connection open(UnaryOperator<Storage> wrapping) throws SQLException {
        return new DeltaConnection(Session.open("jdbc:delta:" + root, new Properties(), wrapping));
    }

    private static int count(ResultSet rows) throws SQLException {
        int count = 0;
        while (rows.next()) {
            count++;
        }
        return count;
    }
}

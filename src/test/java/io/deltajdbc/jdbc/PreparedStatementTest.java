package io.deltajdbc.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.BatchUpdateException;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;

class PreparedStatementTest extends LakeFixture {
    @Test
    void parametersHaveTheTypesOfTheirPlaces() throws SQLException {
        lake.execute("CREATE TABLE t (n INT, price DECIMAL(9,2), at TIMESTAMP_NTZ, tags ARRAY<STRING>)");
        assertThat(typesOf("INSERT INTO t VALUES (?, ?, ?, ?)"))
                .containsExactly("INT", "DECIMAL", "TIMESTAMP_NTZ", "ARRAY<STRING>");
        assertThat(typesOf("UPDATE t SET price = ? WHERE n IN (?, 1)")).containsExactly("DECIMAL", "INT");
        assertThat(typesOf("SELECT ?, '?' FROM t WHERE at < ?")).containsExactly("VOID", "TIMESTAMP_NTZ");
        assertThat(typesOf("SELECT * FROM missing WHERE n = ?")).containsExactly("VOID");
    }

    @Test
    void columnsThatDependOnAValueAreUnknownUntilTheRun() throws SQLException {
        assertThat(connection.prepareStatement("SELECT round(1.25, ?)").getMetaData())
                .isNull();
        assertThat(stateOf(connection.prepareStatement("SELECT * FROM missing")::getMetaData))
                .isEqualTo("42P01");
    }

    @Test
    void convertsToTheTypeThatTheCallerNames() throws SQLException {
        PreparedStatement statement = connection.prepareStatement("SELECT ?, ?, ?, ?, ?");
        statement.setObject(1, "12", Types.BIGINT);
        statement.setObject(2, 1.255, Types.DECIMAL, 2);
        statement.setObject(3, "2024-02-29", JDBCType.DATE);
        statement.setObject(4, 7, Types.VARCHAR);
        statement.setNull(5, Types.INTEGER);
        ResultSet row = statement.executeQuery();
        row.next();
        assertThat(List.of(row.getObject(1), row.getObject(2), row.getObject(3), row.getObject(4)))
                .containsExactly(12L, new BigDecimal("1.26"), Date.valueOf("2024-02-29"), "7");
        assertThat(row.getMetaData().getColumnTypeName(5)).isEqualTo("INT");
    }

    @Test
    void aRefusedValueLeavesTheParameterUnset() throws SQLException {
        PreparedStatement statement = connection.prepareStatement("SELECT ?");
        statement.setInt(1, 1);
        assertThatThrownBy(() -> statement.setObject(1, new Object())).hasMessageContaining("Parameter 1");
        assertThat(stateOf(statement::executeQuery)).isEqualTo("07001");
        assertThat(stateOf(() -> statement.setObject(1, LocalDate.MAX))).isEqualTo("22008");
        assertThat(stateOf(() -> statement.setInt(2, 1))).isEqualTo("07009");
        assertThat(stateOf(() -> statement.setObject(1, 300, Types.TINYINT))).isEqualTo("22003");
        assertThat(stateOf(() -> statement.setBigDecimal(1, new BigDecimal("1E+38"))))
                .isEqualTo("22003");
        assertThat(stateOf(() -> statement.setCharacterStream(1, new StringReader("ab"), 3)))
                .isEqualTo("22023");
        assertThat(stateOf(() -> statement.executeQuery("SELECT 1"))).isEqualTo("42809");
    }

    @Test
    void takesStreamsAndCopiesBytes() throws SQLException {
        PreparedStatement statement = connection.prepareStatement("SELECT ? AS a, ? AS b, ? AS c");
        byte[] reused = {1};
        statement.setCharacterStream(1, new StringReader("żółw!"), 4);
        statement.setBinaryStream(2, new ByteArrayInputStream(new byte[] {10, 11}));
        statement.setBytes(3, reused);
        reused[0] = 2;
        assertThat(listed(statement.executeQuery(), "a", "b", "c")).containsExactly("żółw 0A0B 01");
    }

    @Test
    void takesNestedValuesInManyForms() throws SQLException {
        lake.execute("CREATE TABLE t (a ARRAY<DECIMAL(5,2)>, m MAP<STRING, BIGINT>, s STRUCT<x: INT, y: STRING>)");
        String insert = "INSERT INTO t VALUES (?, ?, ?)";
        lake.execute(insert, Arrays.asList(1, new BigDecimal("2.5"), null), Map.of("k", 1), Map.of("Y", "b"));
        lake.execute(insert, new int[0], Map.of(), connection.createStruct("STRUCT", new Object[] {1, "a"}));
        lake.execute(
                insert,
                connection.createArrayOf("DECIMAL", new Object[] {new BigDecimal("0.25")}),
                null,
                connection.createStruct("STRUCT<x: INT, y: STRING>", new Object[] {2, null}));
        assertThat(lake.rows("SELECT * FROM t"))
                .containsExactlyInAnyOrder(
                        "[1.00, 2.50, NULL] | {'k': 1} | (NULL, 'b')",
                        "[] | {} | (1, 'a')",
                        "[0.25] | NULL | (2, NULL)");
    }

    @Test
    void textForAVariantIsItsJson() throws SQLException {
        lake.execute("CREATE TABLE t (v VARIANT)");
        lake.execute("INSERT INTO t VALUES (?)", "{\"a\": [1, 2]}");
        assertThat(lake.value("SELECT v FROM t")).isEqualTo("{\"a\":[1,2]}");
        assertThat(lake.failure("INSERT INTO t VALUES (?)", "{oops").getSQLState())
                .isEqualTo("22000");
    }

    @Test
    void aCalendarPlacesWallClockValuesAndLeavesInstantsAlone() throws SQLException {
        lake.execute("CREATE TABLE t (instant TIMESTAMP, wall TIMESTAMP_NTZ, day DATE)");
        Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
        Instant moment = Instant.parse("2024-01-01T18:00:00Z");
        PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?, ?)");
        insert.setTimestamp(1, Timestamp.from(moment), tokyo);
        insert.setTimestamp(2, Timestamp.from(moment), tokyo);
        insert.setDate(3, new Date(moment.toEpochMilli()), tokyo);
        insert.executeUpdate();
        assertThat(listed(connection.createStatement().executeQuery("SELECT * FROM t"), "instant", "wall", "day"))
                .containsExactly("2024-01-01 18:00:00 2024-01-02 03:00:00 2024-01-02");
    }

    @Test
    void aTimestampForADateKeepsTheDayThatItShows() throws SQLException {
        lake.execute("SET timeZone = 'Pacific/Pago_Pago'");
        lake.execute("CREATE TABLE t (day DATE)");
        Timestamp midnight = Timestamp.valueOf("2024-01-02 00:00:00");
        lake.execute("INSERT INTO t VALUES (?)", midnight);
        assertThat(lake.rows("SELECT day FROM t WHERE day = ?", midnight)).containsExactly("2024-01-02");
    }

    @Test
    void aBatchIsOneCommitWithAKeyForEachRow() throws SQLException {
        lake.execute("CREATE TABLE t (id BIGINT GENERATED ALWAYS AS IDENTITY, price DECIMAL(9,2))");
        PreparedStatement insert =
                connection.prepareStatement("INSERT INTO t (price) VALUES (?)", Statement.RETURN_GENERATED_KEYS);
        for (Object price : Arrays.<Object>asList(1, new BigDecimal("2.345"), null, 4.5, 5L)) {
            insert.setObject(1, price);
            insert.addBatch();
        }
        assertThat(insert.executeBatch()).containsExactly(1, 1, 1, 1, 1);
        assertThat(listed(insert.getGeneratedKeys(), "id")).containsExactly("1", "2", "3", "4", "5");
        assertThat(lake.rows("SELECT price FROM t ORDER BY id"))
                .containsExactly("1.00", "2.35", "NULL", "4.50", "5.00");
        assertThat(versions("t")).isEqualTo(2);
        assertThat(insert.executeBatch()).isEmpty();
    }

    @Test
    void eachUpdateOfABatchSeesTheOnesBefore() throws SQLException {
        lake.execute("CREATE TABLE t AS SELECT id AS n FROM range(3)");
        PreparedStatement update = connection.prepareStatement("UPDATE t SET n = n + 1 WHERE n = ?");
        for (int n : new int[] {0, 1, 7}) {
            update.setInt(1, n);
            update.addBatch();
        }
        assertThat(update.executeLargeBatch()).containsExactly(1, 2, 0);
        assertThat(versions("t")).isEqualTo(2);
    }

    @Test
    void oneBadRowFailsTheWholeBatch() throws SQLException {
        lake.execute("CREATE TABLE t (n INT NOT NULL)");
        PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?)");
        for (Integer n : Arrays.asList(1, null, 3)) {
            insert.setObject(1, n);
            insert.addBatch();
        }
        BatchUpdateException failure = catchThrowableOfType(BatchUpdateException.class, insert::executeBatch);
        assertThat((Throwable) failure.getNextException()).isInstanceOf(SQLIntegrityConstraintViolationException.class);
        assertThat(failure.getUpdateCounts()).isEmpty();
        assertThat(lake.value("SELECT count(*) FROM t")).isEqualTo(0L);
    }

    @Test
    void followsTheTableAsItChanges() throws SQLException {
        PreparedStatement query = connection.prepareStatement("SELECT * FROM t WHERE a > ?");
        query.setInt(1, 0);
        lake.execute("CREATE TABLE t AS SELECT 1 AS a");
        assertThat(listed(query.executeQuery(), "a")).containsExactly("1");
        lake.execute("CREATE OR REPLACE TABLE t AS SELECT 2 AS a, 'x' AS b");
        assertThat(listed(query.executeQuery(), "a", "b")).containsExactly("2 x");
    }

    private List<String> typesOf(String sql) throws SQLException {
        ParameterMetaData parameters = connection.prepareStatement(sql).getParameterMetaData();
        List<String> types = new ArrayList<>();
        for (int position = 1; position <= parameters.getParameterCount(); position++) {
            types.add(parameters.getParameterTypeName(position));
        }
        return types;
    }
}

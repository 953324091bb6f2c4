package io.deltajdbc.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.Writer;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The Java values that go with other databases' column types. */
class EverydayTypesTest extends LakeFixture {
    @Test
    void bindsAndReadsThem() throws Exception {
        lake.execute("CREATE TABLE t (id SERIAL, u UUID, c CLOB, b BLOB, at TIMESTAMP(6) WITH TIME ZONE)");
        UUID uuid = new UUID(1, 2);
        OffsetDateTime at = OffsetDateTime.parse("2025-03-04T05:06:07.123456+02:00");
        Clob clob = connection.createClob();
        clob.setString(1, "dear ");
        try (Writer rest = clob.setCharacterStream(6)) {
            rest.write("reader");
        }
        Blob blob = connection.createBlob();
        try (OutputStream bytes = blob.setBinaryStream(1)) {
            bytes.write("abcd".getBytes(UTF_8));
        }
        blob.truncate(3);
        try (PreparedStatement insert = connection.prepareStatement(
                "INSERT INTO t (u, c, b, at) VALUES (?, ?, ?, ?)", Statement.RETURN_GENERATED_KEYS)) {
            insert.setObject(1, uuid, Types.OTHER);
            insert.setClob(2, clob);
            insert.setBlob(3, blob);
            insert.setObject(4, at, Types.TIMESTAMP_WITH_TIMEZONE);
            insert.executeUpdate();
            assertThat(listed(insert.getGeneratedKeys(), "id")).containsExactly("1");
        }

        ResultSet row = firstRow("SELECT * FROM t");
        assertThat(row.getObject("id", Integer.class)).isEqualTo(1);
        assertThat(row.getObject("u", UUID.class)).isEqualTo(uuid);
        assertThat(row.getNClob("c").getSubString(6, 100)).isEqualTo("reader");
        assertThat(row.getClob("c").position("read", 1)).isEqualTo(6);
        assertThat(row.getBlob("b").getBinaryStream()).hasContent("abc");
        assertThat(row.getBlob("b").position("bc".getBytes(UTF_8), 1)).isEqualTo(2);
        assertThat(row.getObject("at", OffsetDateTime.class)).isAtSameInstantAs(at);
    }

    @Test
    void readsEmptyLargeObjects() throws SQLException {
        ResultSet row = firstRow("SELECT '', X''");
        assertThat(row.getClob(1).getSubString(1, 0)).isEmpty();
        Blob blob = row.getBlob(2);
        assertThat(blob.getBytes(1, 0)).isEmpty();
        assertThat(stateOf(() -> blob.getBytes(2, 1))).isEqualTo("22023");
        blob.free();
        assertThat(stateOf(blob::length)).isEqualTo("HY010");
    }

    @Test
    void showsNestedValuesAsJsonOnRequest() throws SQLException {
        lake.execute(
                "CREATE TABLE t AS SELECT array(1, 2) AS a, map('k', 1) AS m, named_struct('x', 'y') AS s, 7 AS n");
        lake.execute("SET nestedAsJson = true");

        ResultSet row = firstRow("SELECT * FROM t");
        assertThat(List.of(row.getObject(1), row.getObject(2), row.getObject(3), row.getObject(4)))
                .containsExactly("[1,2]", "{\"k\":1}", "{\"x\":\"y\"}", 7);
        assertThat(row.getMetaData().getColumnClassName(2)).isEqualTo("java.lang.String");
        assertThat(connection.prepareStatement("SELECT a FROM t").getMetaData().getColumnType(1))
                .isEqualTo(Types.VARCHAR);
        assertThat(listed(connection.getMetaData().getColumns(null, null, "t", "%"), "TYPE_NAME"))
                .containsExactly("STRING", "STRING", "STRING", "INT");
    }
}

package io.deltajdbc.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class KeyMetaDataTest extends LakeFixture {
    private static final String[] ARROW = {
        "FK_NAME", "FKTABLE_NAME", "FKCOLUMN_NAME", "PKTABLE_NAME", "PKCOLUMN_NAME", "KEY_SEQ"
    };

    private DatabaseMetaData metaData;

    @BeforeEach
    void createTables() throws SQLException {
        metaData = connection.getMetaData();
        lake.execute("""
                CREATE TABLE orders (shop INT, id BIGINT, code STRING UNIQUE, PRIMARY KEY (shop, id))
                TBLPROPERTIES ('delta.columnMapping.mode' = 'name')""");
        lake.execute("""
                CREATE TABLE order_lines (shop INT, `order` BIGINT, code STRING, UNIQUE KEY Own_Code (code), KEY by_order (`order`),
                  CONSTRAINT of_order FOREIGN KEY (shop, `order`) REFERENCES orders ON DELETE CASCADE DEFERRABLE)""");
    }

    @Test
    void listsPrimaryKeysByTheirColumnsNames() throws SQLException {
        assertThat(listed(
                        metaData.getPrimaryKeys(null, null, "ORDERS"),
                        "TABLE_SCHEM",
                        "COLUMN_NAME",
                        "KEY_SEQ",
                        "PK_NAME"))
                .containsExactly("default id 2 orders_pkey", "default shop 1 orders_pkey");
        assertThat(listed(metaData.getPrimaryKeys(null, null, "order_"), "PK_NAME"))
                .isEmpty();
        assertThat(listed(metaData.getPrimaryKeys("other", null, "orders"), "PK_NAME"))
                .isEmpty();
        assertThat(listed(metaData.getColumns(null, null, "orders", null), "IS_NULLABLE"))
                .containsExactly("NO", "NO", "YES");
    }

    @Test
    void listsAForeignKeyFromBothEnds() throws SQLException {
        String[] expected = {"of_order order_lines shop orders shop 1", "of_order order_lines order orders id 2"};
        assertThat(listed(metaData.getImportedKeys(null, "default", "order_lines"), ARROW))
                .containsExactly(expected);
        assertThat(listed(metaData.getExportedKeys(null, "default", "orders"), ARROW))
                .containsExactly(expected);
        assertThat(listed(metaData.getExportedKeys(null, "default", "order_lines"), ARROW))
                .isEmpty();
        assertThat(listed(
                        metaData.getCrossReference(null, null, "orders", null, null, "order_lines"),
                        "PK_NAME",
                        "UPDATE_RULE",
                        "DELETE_RULE",
                        "DEFERRABILITY"))
                .containsOnly("orders_pkey 3 0 6");
    }

    @Test
    void aForeignKeyFollowsRenamesAndGoesWithWhatItRefersTo() throws SQLException {
        lake.execute("ALTER TABLE orders RENAME COLUMN id TO number");
        lake.execute("ALTER TABLE orders RENAME TO sales");
        lake.execute("CREATE TABLE orders (shop INT, id BIGINT)");
        assertThat(listed(metaData.getImportedKeys(null, null, "order_lines"), "PKTABLE_NAME", "PKCOLUMN_NAME"))
                .containsExactly("sales shop", "sales number");

        lake.execute("DROP TABLE sales CASCADE");
        assertThat(listed(metaData.getImportedKeys(null, null, "order_lines"), ARROW))
                .isEmpty();
        lake.execute("ALTER TABLE order_lines ADD CONSTRAINT of_order FOREIGN KEY (shop) REFERENCES orders (shop)");
        assertThat(listed(metaData.getImportedKeys(null, null, "order_lines"), ARROW))
                .hasSize(1);
    }

    @Test
    void listsIndexesWithTheUniqueOnesFirst() throws SQLException {
        assertThat(listed(
                        metaData.getIndexInfo(null, null, "order_lines", false, true),
                        "INDEX_NAME",
                        "NON_UNIQUE",
                        "COLUMN_NAME"))
                .containsExactly("Own_Code false code", "by_order true order");
        assertThat(listed(metaData.getIndexInfo(null, null, "order_lines", true, true), "INDEX_NAME"))
                .containsExactly("Own_Code");
    }

    @Test
    void identifiesRowsByTheBestKey() throws SQLException {
        assertThat(listed(metaData.getBestRowIdentifier(null, null, "orders", 0, true), "COLUMN_NAME", "TYPE_NAME"))
                .containsExactly("shop INT", "id BIGINT");
        assertThat(listed(metaData.getBestRowIdentifier(null, null, "order_lines", 0, true), "COLUMN_NAME"))
                .containsExactly("code");
        assertThat(listed(metaData.getBestRowIdentifier(null, null, "order_lines", 0, false), "COLUMN_NAME"))
                .isEmpty();
    }

    @Test
    void showCreateTableMakesTheSameKeysAgain() throws SQLException {
        String statement = (String) lake.value("SHOW CREATE TABLE order_lines");
        assertThat(statement)
                .contains(
                        "CONSTRAINT of_order FOREIGN KEY (shop, order) REFERENCES default.orders (shop, id) ON DELETE CASCADE DEFERRABLE")
                .contains("INDEX `by_order` (order)", "CONSTRAINT Own_Code UNIQUE (code)");
        lake.execute("DROP TABLE order_lines");
        lake.execute(statement);
        assertThat(lake.value("SHOW CREATE TABLE order_lines")).isEqualTo(statement);
    }

    @Test
    void warnsOfWhatIsOnlyRecorded() throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("CREATE INDEX by_code ON orders (code)");
            assertThat(statement.getWarnings().getMessage()).contains("`by_code`", "nothing is built");
            statement.execute("ALTER TABLE order_lines ADD FOREIGN KEY (code) REFERENCES orders (code)");
            assertThat(statement.getWarnings().getMessage()).contains("`order_lines_code_fkey`", "not enforced");
        }
    }
}

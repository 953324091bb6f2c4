package io.deltajdbc.integration.flyway;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.flywaydb.core.internal.database.base.Schema;
import org.flywaydb.core.internal.jdbc.JdbcTemplate;

/** A schema's tables, views and streams. */
final class FlywaySchema extends Schema<FlywayDatabase, FlywayTable> {
    FlywaySchema(JdbcTemplate jdbcTemplate, FlywayDatabase database, String name) {
        super(jdbcTemplate, database, name);
    }

    @Override
    protected boolean doExists() throws SQLException {
        return jdbcTemplate.queryForStringList("SHOW SCHEMAS").stream().anyMatch(name::equalsIgnoreCase);
    }

    @Override
    protected boolean doEmpty() throws SQLException {
        return names("TABLE", "VIEW").isEmpty();
    }

    @Override
    protected void doCreate() throws SQLException {
        jdbcTemplate.execute("CREATE SCHEMA " + this);
    }

    @Override
    protected void doDrop() throws SQLException {
        jdbcTemplate.execute("DROP SCHEMA " + this + " CASCADE");
    }

    @Override
    protected void doClean() throws SQLException {
        for (String stream : jdbcTemplate.queryForStringList("SELECT streamName FROM (SHOW STREAMS IN " + this + ")")) {
            jdbcTemplate.execute("DROP STREAM " + database.quote(name, stream));
        }
        for (String view : names("VIEW")) {
            jdbcTemplate.execute("DROP VIEW " + database.quote(name, view));
        }
        for (FlywayTable table : doAllTables()) {
            table.drop();
        }
    }

    @Override
    protected FlywayTable[] doAllTables() throws SQLException {
        return names("TABLE").stream().map(this::getTable).toArray(FlywayTable[]::new);
    }

    @Override
    public FlywayTable getTable(String table) {
        return new FlywayTable(jdbcTemplate, database, this, table);
    }

    /** The metadata takes the schema as a pattern, in which {@code _} would also match other schemas. */
    List<String> names(String... types) throws SQLException {
        List<String> names = new ArrayList<>();
        try (ResultSet tables = database.getJdbcMetaData().getTables(null, name, null, types)) {
            while (tables.next()) {
                if (name.equalsIgnoreCase(tables.getString("TABLE_SCHEM"))) {
                    names.add(tables.getString("TABLE_NAME"));
                }
            }
        }
        return names;
    }
}

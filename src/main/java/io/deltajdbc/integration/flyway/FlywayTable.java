package io.deltajdbc.integration.flyway;

import java.sql.SQLException;
import org.flywaydb.core.internal.database.base.Table;
import org.flywaydb.core.internal.jdbc.JdbcTemplate;

/** A table of a schema. */
final class FlywayTable extends Table<FlywayDatabase, FlywaySchema> {
    FlywayTable(JdbcTemplate jdbcTemplate, FlywayDatabase database, FlywaySchema schema, String name) {
        super(jdbcTemplate, database, schema, name);
    }

    @Override
    protected boolean doExists() throws SQLException {
        return schema.names("TABLE").stream().anyMatch(name::equalsIgnoreCase);
    }

    @Override
    protected void doDrop() throws SQLException {
        jdbcTemplate.execute("DROP TABLE " + this + " CASCADE");
    }

    /** Flyway asks for this only inside {@link FlywayConnection#lock}, whose lock no commit releases. */
    @Override
    protected void doLock() {}
}

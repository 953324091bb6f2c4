package io.deltajdbc.integration.liquibase;

import io.deltajdbc.types.Names;
import java.util.ArrayList;
import java.util.List;
import liquibase.database.Database;
import liquibase.datatype.DataTypeFactory;
import liquibase.exception.UnexpectedLiquibaseException;
import liquibase.exception.ValidationErrors;
import liquibase.sql.Sql;
import liquibase.sql.UnparsedSql;
import liquibase.sqlgenerator.SqlGeneratorChain;
import liquibase.sqlgenerator.core.AbstractSqlGenerator;
import liquibase.sqlgenerator.core.CreateDatabaseChangeLogTableGenerator;
import liquibase.sqlgenerator.core.RenameTableGenerator;
import liquibase.sqlgenerator.core.RenameViewGenerator;
import liquibase.sqlgenerator.core.SetColumnRemarksGenerator;
import liquibase.sqlgenerator.core.SetTableRemarksGenerator;
import liquibase.statement.DatabaseFunction;
import liquibase.statement.core.CreateDatabaseChangeLogTableStatement;
import liquibase.statement.core.CreateTableStatement;
import liquibase.statement.core.InsertOrUpdateStatement;
import liquibase.statement.core.RenameTableStatement;
import liquibase.statement.core.RenameViewStatement;
import liquibase.statement.core.SetColumnRemarksStatement;
import liquibase.statement.core.SetTableRemarksStatement;
import liquibase.util.ColumnParentType;
import org.jspecify.annotations.Nullable;

/** The statements that Liquibase has no SQL for unless it knows the database. */
public final class Generators {
    private Generators() {}

    private static Sql[] rename(String kind, @Nullable String schema, String from, String to, Database database) {
        return new Sql[] {
            new UnparsedSql("ALTER " + kind + " " + database.escapeTableName(null, schema, from) + " RENAME TO "
                    + database.escapeTableName(null, schema, to))
        };
    }

    /** Liquibase creates this table before it takes the lock, so instances that start together race for it. */
    public static final class CreateHistory extends CreateDatabaseChangeLogTableGenerator {
        @Override
        public int getPriority() {
            return PRIORITY_DATABASE;
        }

        @Override
        public boolean supports(CreateDatabaseChangeLogTableStatement statement, Database database) {
            return database instanceof DeltaDatabase;
        }

        @Override
        protected CreateTableStatement getCreateTableStatement(Database database) {
            CreateTableStatement statement = super.getCreateTableStatement(database);
            statement.setIfNotExists(true);
            return statement;
        }
    }

    /** COMMENT ON TABLE. */
    public static final class TableRemarks extends SetTableRemarksGenerator {
        @Override
        public int getPriority() {
            return PRIORITY_DATABASE;
        }

        @Override
        public boolean supports(SetTableRemarksStatement statement, Database database) {
            return database instanceof DeltaDatabase;
        }
    }

    /** COMMENT ON COLUMN. */
    public static final class ColumnRemarks extends SetColumnRemarksGenerator {
        @Override
        public int getPriority() {
            return PRIORITY_DATABASE;
        }

        @Override
        public boolean supports(SetColumnRemarksStatement statement, Database database) {
            return database instanceof DeltaDatabase;
        }

        /** A view shows the comments of its tables' columns, which a generated changelog then sets again. */
        @Override
        @SuppressWarnings("rawtypes") // As Liquibase declares it.
        public Sql[] generateSql(SetColumnRemarksStatement statement, Database database, SqlGeneratorChain chain) {
            return statement.getColumnParentType() == ColumnParentType.VIEW
                    ? EMPTY_SQL
                    : super.generateSql(statement, database, chain);
        }
    }

    /** ALTER TABLE ... RENAME TO. */
    public static final class RenameTable extends RenameTableGenerator {
        @Override
        public int getPriority() {
            return PRIORITY_DATABASE;
        }

        @Override
        public boolean supports(RenameTableStatement statement, Database database) {
            return database instanceof DeltaDatabase;
        }

        @Override
        @SuppressWarnings("rawtypes") // As Liquibase declares it.
        public Sql[] generateSql(RenameTableStatement statement, Database database, SqlGeneratorChain chain) {
            return rename(
                    "TABLE",
                    statement.getSchemaName(),
                    statement.getOldTableName(),
                    statement.getNewTableName(),
                    database);
        }
    }

    /** ALTER VIEW ... RENAME TO. */
    public static final class RenameView extends RenameViewGenerator {
        @Override
        public int getPriority() {
            return PRIORITY_DATABASE;
        }

        @Override
        public boolean supports(RenameViewStatement statement, Database database) {
            return database instanceof DeltaDatabase;
        }

        @Override
        @SuppressWarnings("rawtypes") // As Liquibase declares it.
        public Sql[] generateSql(RenameViewStatement statement, Database database, SqlGeneratorChain chain) {
            return rename(
                    "VIEW",
                    statement.getSchemaName(),
                    statement.getOldViewName(),
                    statement.getNewViewName(),
                    database);
        }
    }

    /** A row of loadUpdateData, as a MERGE. */
    public static final class Upsert extends AbstractSqlGenerator<InsertOrUpdateStatement> {
        @Override
        public int getPriority() {
            return PRIORITY_DATABASE;
        }

        @Override
        public boolean supports(InsertOrUpdateStatement statement, Database database) {
            return database instanceof DeltaDatabase;
        }

        @Override
        public ValidationErrors validate(
                InsertOrUpdateStatement row, Database database, SqlGeneratorChain<InsertOrUpdateStatement> chain) {
            ValidationErrors errors = new ValidationErrors();
            errors.checkRequiredField("primaryKey", row.getPrimaryKey());
            return errors;
        }

        @Override
        public Sql[] generateSql(
                InsertOrUpdateStatement row, Database database, SqlGeneratorChain<InsertOrUpdateStatement> chain) {
            List<String> key = List.of(Names.fold(row.getPrimaryKey()).strip().split("\\s*,\\s*"));
            List<String> matches = new ArrayList<>();
            List<String> assignments = new ArrayList<>();
            List<String> names = new ArrayList<>();
            List<String> values = new ArrayList<>();
            row.getColumnValues().forEach((column, value) -> {
                String name = Names.quote(column);
                String literal = literal(value, database);
                if (key.contains(Names.fold(column))) {
                    matches.add(name + " <=> " + literal);
                } else if (row.getAllowColumnUpdate(column)) {
                    assignments.add(name + " = " + literal);
                }
                names.add(name);
                values.add(literal);
            });
            if (matches.size() != key.size()) {
                throw new UnexpectedLiquibaseException("The data lacks a column of the primaryKey " + key + ".");
            }
            String update =
                    assignments.isEmpty() ? "" : " WHEN MATCHED THEN UPDATE SET " + String.join(", ", assignments);
            String insert = Boolean.TRUE.equals(row.getOnlyUpdate())
                    ? ""
                    : " WHEN NOT MATCHED THEN INSERT (" + String.join(", ", names) + ") VALUES ("
                            + String.join(", ", values) + ")";
            String table = database.escapeTableName(row.getCatalogName(), row.getSchemaName(), row.getTableName());
            return (update + insert).isEmpty()
                    ? EMPTY_SQL
                    : new Sql[] {
                        new UnparsedSql("MERGE INTO " + table + " USING (SELECT 1) ON " + String.join(" AND ", matches)
                                + update + insert)
                    };
        }

        private static String literal(@Nullable Object value, Database database) {
            if (value == null || "NULL".equalsIgnoreCase(value.toString())) {
                return "NULL";
            }
            return value instanceof DatabaseFunction function
                    ? database.generateDatabaseFunctionValue(function)
                    : DataTypeFactory.getInstance().fromObject(value, database).objectToSql(value, database);
        }
    }
}

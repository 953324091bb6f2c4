package io.deltajdbc.command.ddl;

import io.deltajdbc.catalog.Directory;
import io.deltajdbc.catalog.Member;
import io.deltajdbc.catalog.QualifiedName;
import io.deltajdbc.catalog.Schema;
import io.deltajdbc.catalog.Table;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.session.Attempt;
import io.deltajdbc.session.Result;
import io.deltajdbc.session.SessionState;
import io.deltajdbc.sql.tree.Definition;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.types.Names;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Runs the statements that define stored objects. */
public final class Definitions {
    private Definitions() {}

    /** The count is that of the rows which CREATE TABLE AS SELECT wrote. */
    public static Result.Count run(Attempt attempt, Definition statement) {
        if (statement instanceof Definition.CreateTable create) {
            return Result.Count.of(CreateTable.run(attempt, create));
        } else if (statement instanceof Definition.CreateTableLike like) {
            CreateTable.like(attempt, like);
        } else if (statement instanceof Definition.ShallowClone clone) {
            CreateTable.cloning(attempt, clone);
        } else if (statement instanceof Definition.AlterTable alter) {
            new AlterTable(attempt, attempt.table(alter.table())).run(alter.alteration());
        } else if (statement instanceof Definition.Rename rename) {
            rename(attempt, rename);
        } else if (statement instanceof Definition.DropTable drop) {
            dropTable(attempt, drop);
        } else if (statement instanceof Definition.CreateView create) {
            Views.create(attempt, create);
        } else if (statement instanceof Definition.DropView drop) {
            Views.drop(attempt, drop);
        } else if (statement instanceof Definition.CreateSchema create) {
            createSchema(attempt, create);
        } else {
            dropSchema(attempt, (Definition.DropSchema) statement);
        }
        return Result.Count.NONE;
    }

    static DeltaException alreadyExists(Member member) {
        return ErrorCode.ALREADY_EXISTS.exception(
                "The %s %s already exists. Choose another name, drop it, or use IF NOT EXISTS or OR REPLACE.",
                member instanceof Member.View ? "view" : "table", member.name());
    }

    /** What a DROP is to remove: nothing if it is missing and may be. */
    static Optional<Member> toDrop(Attempt attempt, ObjectName name, boolean ifExists) {
        Directory directory = attempt.catalog().directory();
        QualifiedName qualified = attempt.state().qualify(name);
        return ifExists ? directory.findMember(qualified) : Optional.of(directory.member(qualified));
    }

    private static void dropTable(Attempt attempt, Definition.DropTable drop) {
        if (drop.table().path().isPresent()) {
            // A table that is named by its path is an external one with no name to forget.
            if (!drop.ifExists()) {
                attempt.snapshot(attempt.table(drop.table()));
            }
            return;
        }
        toDrop(attempt, drop.table(), drop.ifExists()).ifPresent(member -> {
            if (!(member instanceof Member.Table table)) {
                throw ErrorCode.WRONG_OBJECT.exception("%s is a view. Use DROP VIEW.", member.name());
            }
            attempt.work().release(table.location());
            attempt.catalog().drop(table);
        });
    }

    private static void rename(Attempt attempt, Definition.Rename rename) {
        Directory directory = attempt.catalog().directory();
        Member member = directory.member(attempt.state().qualify(rename.from()));
        QualifiedName to = attempt.state().withSchema(member.name().schema()).qualify(rename.to());
        directory.findMember(to).ifPresent(taken -> {
            throw ErrorCode.ALREADY_EXISTS.exception(
                    "Cannot rename %s: %s already exists.", member.name(), taken.name());
        });
        if (member instanceof Member.Table table) {
            attempt.work().release(table.location());
        }
        if (member instanceof Member.Managed table) {
            checkMovable(attempt.database().table(table));
        }
        attempt.catalog().rename(member, to);
    }

    private static void checkMovable(Table table) {
        DeltaLog log = table.log();
        DeltaLog moved = new DeltaLog(
                log.storage(), log.location().parent().child(UUID.randomUUID().toString()));
        for (AddFile file : readableFiles(log)) {
            if (moved.filesOf(file).anyMatch(log.location()::contains)) {
                throw ErrorCode.INVALID_STATE.exception(
                        "%s cannot be renamed: its log names its own file %s, or that file's deletion vector, by an absolute path, which would break as the folder moves. Rewrite it with INSERT OVERWRITE first.",
                        table, log.locate(file).name());
            }
        }
    }

    /** A table that cannot be read can still be moved out of the way. */
    private static List<AddFile> readableFiles(DeltaLog log) {
        try {
            return log.latest().files();
        } catch (DeltaException failure) {
            if (failure.code() == ErrorCode.DAMAGED_TABLE || failure.code() == ErrorCode.NOT_SUPPORTED) {
                return List.of();
            }
            throw failure;
        }
    }

    private static void createSchema(Attempt attempt, Definition.CreateSchema create) {
        String name = SessionState.schemaName(create.schema());
        if (attempt.catalog().directory().findSchema(name).isEmpty()) {
            attempt.catalog()
                    .createSchema(
                            name,
                            create.location() == null ? null : attempt.locate(create.location()),
                            create.comment());
        } else if (!create.ifNotExists()) {
            throw ErrorCode.ALREADY_EXISTS.exception(
                    "The schema %s already exists. Choose another name, or use IF NOT EXISTS.", Names.quote(name));
        }
    }

    private static void dropSchema(Attempt attempt, Definition.DropSchema drop) {
        Directory directory = attempt.catalog().directory();
        String name = SessionState.schemaName(drop.schema());
        if (drop.ifExists() && directory.findSchema(name).isEmpty()) {
            return;
        }
        Schema schema = directory.schema(name);
        if (schema.isDefault()) {
            throw ErrorCode.WRONG_OBJECT.exception(
                    "The schema `default` is the warehouse itself, and cannot be dropped.");
        }
        if (!drop.cascade()
                && !(directory.members(schema).isEmpty()
                        && directory.streams(schema).isEmpty())) {
            throw ErrorCode.SCHEMA_NOT_EMPTY.exception(
                    "The schema %s is not empty. Add CASCADE to drop its tables, views and streams too.",
                    Names.quote(name));
        }
        attempt.work().release(schema.folder());
        attempt.catalog().dropSchema(schema);
    }
}

package io.deltajdbc.command.ddl;

import io.deltajdbc.catalog.QualifiedName;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.load.FileSource;
import io.deltajdbc.session.Attempt;
import io.deltajdbc.session.SessionState;
import io.deltajdbc.session.TemporaryView;
import io.deltajdbc.sql.tree.Definition;
import io.deltajdbc.sql.tree.Definition.IfExists;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.sql.tree.Statement;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** The statements that change a connection's temporary views. They write nothing, so a read-only one may run them. */
public final class TemporaryViews {
    private TemporaryViews() {}

    /** What the statement makes of the connection's state, if it is about a temporary view. */
    public static Optional<Function<Attempt, SessionState>> changeBy(Statement statement, SessionState state) {
        if (statement instanceof Statement.CreateFileView create) {
            return Optional.of(
                    attempt -> create(state, create.name(), create.ifExists(), () -> ofFiles(attempt, create)));
        }
        if (statement instanceof Definition.CreateView create
                && (create.temporary()
                        || (create.ifExists() == IfExists.MUST_REPLACE
                                && state.temporaryView(create.view()).isPresent()))) {
            QualifiedName name = new QualifiedName("", create.view().last());
            return Optional.of(attempt -> create(
                    state,
                    create.view(),
                    create.ifExists(),
                    () -> new TemporaryView.OfQuery(Views.define(attempt, name, create))));
        }
        if (statement instanceof Definition.Rename rename) {
            return state.temporaryView(rename.from())
                    .map(view -> attempt -> create(
                            state.withoutTemporaryView(rename.from().last()), rename.to(), IfExists.FAIL, () -> view));
        }
        return dropped(statement)
                .filter(name -> state.temporaryView(name).isPresent())
                .map(name -> attempt -> state.withoutTemporaryView(name.last()));
    }

    /** As in Spark, DROP TABLE takes a temporary view too. */
    private static Optional<ObjectName> dropped(Statement statement) {
        if (statement instanceof Definition.DropView drop) {
            return Optional.of(drop.view());
        }
        return statement instanceof Definition.DropTable drop ? Optional.of(drop.table()) : Optional.empty();
    }

    private static SessionState create(
            SessionState state, ObjectName name, IfExists ifExists, Supplier<TemporaryView> view) {
        if (name.parts().size() > 1) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "A temporary view belongs to no schema, so it cannot be named %s.", name);
        }
        boolean exists = state.temporaryView(name).isPresent();
        if (exists && ifExists == IfExists.FAIL) {
            throw ErrorCode.ALREADY_EXISTS.exception(
                    "The temporary view %s already exists. Use CREATE OR REPLACE, or choose another name.", name);
        }
        return exists && ifExists == IfExists.IGNORE ? state : state.withTemporaryView(name.last(), view.get());
    }

    private static TemporaryView ofFiles(Attempt attempt, Statement.CreateFileView statement) {
        FileSource files = FileSource.of(statement);
        attempt.rowsOf(files);
        return new TemporaryView.OfFiles(files);
    }
}

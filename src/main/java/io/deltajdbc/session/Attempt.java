package io.deltajdbc.session;

import io.deltajdbc.catalog.Catalog;
import io.deltajdbc.catalog.Member;
import io.deltajdbc.catalog.QualifiedName;
import io.deltajdbc.catalog.Table;
import io.deltajdbc.engine.Execution;
import io.deltajdbc.error.Cancellation;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.load.FileSource;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relations;
import io.deltajdbc.plan.bind.Binder;
import io.deltajdbc.plan.bind.context.AsOf;
import io.deltajdbc.plan.bind.context.BindingContext;
import io.deltajdbc.plan.coercion.Constants;
import io.deltajdbc.plan.function.Environment;
import io.deltajdbc.plan.function.Functions;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.setting.Settings;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.transaction.UnitOfWork;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.write.Plans;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One try at one statement, with all that definitions, reports and streams need beyond a command's context. */
public final class Attempt implements StatementContext {
    /** Whether the statement has its version to itself. */
    enum Commit {
        OWN,
        SHARED
    }

    /**
     * What all views of an attempt have in common.
     *
     * @param past the snapshots that time travel gave, which no later commit can change
     */
    private record Shared(
            Warehouse database,
            UnitOfWork work,
            Execution execution,
            Commit commit,
            Instant began,
            Set<Snapshot> past) {}

    private record StatementEnvironment(ZoneId zone, Instant now, String user, String catalog, String schema)
            implements Environment {}

    private final Shared shared;
    private final SessionState state;
    private final NameResolver.Inputs inputs;
    private @Nullable Binder binder;
    private @Nullable Functions functions;

    Attempt(Warehouse database, SessionState state, UnitOfWork work, Execution execution, Commit commit) {
        this(
                new Shared(
                        database,
                        work,
                        execution,
                        commit,
                        Instant.now().truncatedTo(ChronoUnit.MICROS),
                        Collections.newSetFromMap(new IdentityHashMap<>())),
                state,
                NameResolver.Inputs.NONE);
    }

    private Attempt(Shared shared, SessionState state, NameResolver.Inputs inputs) {
        this.shared = shared;
        this.state = state;
        this.inputs = inputs;
    }

    public Warehouse database() {
        return shared.database();
    }

    public Catalog catalog() {
        return database().catalog();
    }

    public SessionState state() {
        return state;
    }

    public UnitOfWork work() {
        return shared.work();
    }

    /** The same attempt with other names in sight, and a binder of its own. */
    public Attempt withState(SessionState other) {
        return new Attempt(shared, other, inputs);
    }

    @Override
    public Attempt withParameters(List<? extends Expression> parameters) {
        return new Attempt(shared, state, inputs.withParameters(List.copyOf(parameters)));
    }

    /** For binding a statement only to describe it. */
    public Attempt withUnknownParameters() {
        return new Attempt(shared, state, inputs.withParameters(null));
    }

    public Attempt withStreamInput(StreamInput input) {
        return new Attempt(shared, state, inputs.withStream(input));
    }

    /** For binding a view's query, which has no parameters and must not lead back to the view. */
    public Attempt insideView(QualifiedName view) {
        return new Attempt(shared, state, inputs.inside(view));
    }

    @Override
    public Settings settings() {
        return state.settings();
    }

    @Override
    public Binder binder() {
        if (binder == null) {
            binder = new Binder(lookup());
        }
        return binder;
    }

    @Override
    public Functions functions() {
        if (functions == null) {
            functions = new Functions(environment());
        }
        return functions;
    }

    @Override
    public Execution execution() {
        return shared.execution();
    }

    @Override
    public Relation prepare(Relation plan) {
        if (!settings().isOn(ConnectionProperty.DATA_SKIPPING)) {
            Relations.scans(plan).stream()
                    .filter(this::isCurrent)
                    .forEach(scan -> work().read(scan.snapshot().log().location(), file -> true));
            return plan;
        }
        return pruner().prune(plan, (scan, mayMatter) -> {
            if (isCurrent(scan)) {
                work().read(scan.snapshot().log().location(), mayMatter);
            }
        });
    }

    @Override
    public Storage storage() {
        return database().storage();
    }

    @Override
    public Location locate(String path) {
        if (path.isBlank()) {
            throw ErrorCode.INVALID_ARGUMENT.exception("A path cannot be empty.");
        }
        return database().root().resolve(path);
    }

    @Override
    public Table table(ObjectName name) {
        Optional<String> path = name.path();
        if (path.isPresent()) {
            return new Table(name.parts(), new DeltaLog(storage(), locate(path.get())));
        }
        if (state.temporaryView(name).isEmpty()
                && catalog().directory().member(state.qualify(name)) instanceof Member.Table table) {
            return database().table(table);
        }
        throw ErrorCode.WRONG_OBJECT.exception("%s is a view, and this statement needs a table.", name);
    }

    @Override
    public Snapshot snapshot(Table table) {
        return settings().asOf().map(asOf -> snapshot(table, asOf)).orElseGet(() -> work().snapshot(table));
    }

    @Override
    public Snapshot snapshot(Table table, AsOf asOf) {
        Snapshot past = asOf instanceof AsOf.Version version
                ? table.log().at(version.version())
                : table.log().at(((AsOf.Timestamp) asOf).time());
        shared.past().add(past);
        return past;
    }

    @Override
    public Transaction transaction(Table table) {
        state.checkWritable();
        Transaction transaction = work().transaction(table, settings());
        if (state.isolation() == Session.Isolation.SERIALIZABLE) {
            transaction.serializable();
        }
        return transaction;
    }

    @Override
    public boolean sharesCommit() {
        return shared.commit() == Commit.SHARED;
    }

    @Override
    public Snapshot commit(Transaction own) {
        try {
            state.checkWritable();
            work().release(own.log().location());
            return own.commit(settings().author()).orThrow();
        } finally {
            own.rollback();
        }
    }

    /** Commits the statement's changes now, for one that has more to do once they stand. */
    public void commitWork() {
        execution().checkNotCancelled();
        Cancellation.deferredDuring(() -> work().commit(settings().author()));
    }

    /** Computes an expression that names no column. */
    public @Nullable Object evaluate(Expression constant) {
        Optional<Expression.Literal> folded = Constants.evaluate(constant);
        if (folded.isPresent()) {
            return folded.get().value();
        }
        Relation oneRow = new Relation.Values(List.of(), List.of(List.of()));
        try (RowCursor rows = execution().stream(prepare(Plans.project(oneRow, List.of(constant))))) {
            return rows.next() ? rows.get(0) : null;
        }
    }

    public Relation rowsOf(FileSource files) {
        return files.relation(storage(), database().root(), zone(), execution()::checkNotCancelled);
    }

    public BindingContext lookup() {
        return new NameResolver(this, inputs);
    }

    Environment environment() {
        return new StatementEnvironment(zone(), shared.began(), settings().user(), Session.CATALOG, state.schema());
    }

    private boolean isCurrent(Relation.Scan scan) {
        return !shared.past().contains(scan.snapshot());
    }
}

package io.deltajdbc.engine.run;

import io.deltajdbc.engine.duckdb.RawChunk;
import io.deltajdbc.engine.duckdb.RawConnection;
import io.deltajdbc.engine.duckdb.RawResult;
import io.deltajdbc.engine.render.Host;
import io.deltajdbc.engine.vector.TypeCheck;
import io.deltajdbc.engine.vector.VectorReader;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.sql.LargeStack;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.RowCursor;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One statement of the executor's on a connection of its own, and its rows. Native memory is touched only under this
 * object's lock, so that closing from another thread cannot free what is being read.
 */
public final class RunningQuery implements RowCursor {
    private static final System.Logger LOG = System.getLogger(RunningQuery.class.getName());

    private final Database database;
    private final Cancellation cancellation;
    private final QueryHost host;
    private final List<DataType> types;
    private final UnaryOperator<DeltaException> explain;
    private final Consumer<RunningQuery> onEnd;
    private final @Nullable Object[] values;

    private boolean deep;
    private boolean ended;
    private @Nullable RuntimeException failure;
    private @Nullable RawConnection connection;
    private @Nullable RawResult result;
    private List<VectorReader> readers = List.of();
    private int rowsInChunk;
    private int row;

    /** @param explain may replace an error with a better one */
    public RunningQuery(
            Database database,
            ZoneId zone,
            Cancellation cancellation,
            List<DataType> types,
            UnaryOperator<DeltaException> explain,
            Consumer<RunningQuery> onEnd) {
        this.database = database;
        this.cancellation = cancellation;
        this.host = new QueryHost(database, zone, cancellation);
        this.types = types;
        this.explain = explain;
        this.onEnd = onEnd;
        this.values = new Object[types.size()];
    }

    /** Runs the statement up to its first rows, so that most errors show here. */
    public synchronized void start(Function<Host, String> statement) {
        try {
            cancellation.check();
            String sql = statement.apply(host);
            host.fetchCopies();
            List<String> parameters = host.parameters();
            LOG.log(System.Logger.Level.TRACE, () -> sql + " " + parameters);
            deep = StackEstimate.isDeep(sql) || parameters.stream().anyMatch(StackEstimate::isDeep);
            connection = database.borrow();
            call(() -> result = Objects.requireNonNull(connection).query(sql, parameters.toArray()));
            fetch();
        } catch (SQLException | RuntimeException | StackOverflowError e) {
            throw fail(e);
        }
    }

    @Override
    public synchronized boolean next() {
        if (failure != null) {
            throw failure;
        }
        try {
            cancellation.check();
            while (row == rowsInChunk && !ended) {
                fetch();
            }
            if (ended) {
                return false;
            }
            for (int column = 0; column < values.length; column++) {
                values[column] = readers.get(column).get(row);
            }
            row++;
            return true;
        } catch (RuntimeException e) {
            throw fail(e);
        }
    }

    @Override
    public @Nullable Object get(int column) {
        return values[column];
    }

    private void fetch() {
        RawResult open = Objects.requireNonNull(result);
        RawChunk chunk = call(() -> Optional.ofNullable(open.nextChunk())).orElse(null);
        row = 0;
        rowsInChunk = chunk == null ? 0 : chunk.size();
        if (chunk == null) {
            end(database::giveBack);
        } else {
            if (readers.isEmpty()) {
                TypeCheck.verify(chunk, types);
            }
            readers = VectorReader.ofColumns(chunk, types);
        }
    }

    private <T extends @Nullable Object> T call(Cancellation.Work<T> work) {
        RawConnection working = Objects.requireNonNull(connection);
        return onEnoughStack(() -> {
            try {
                return cancellation.during(working, work);
            } catch (SQLException e) {
                cancellation.check();
                throw database.failures().translate(e);
            }
        });
    }

    /** The executor recurses on the caller's stack, where an overflow would end the JVM. */
    private <T extends @Nullable Object> T onEnoughStack(Supplier<T> work) {
        return deep ? LargeStack.call(work) : work.get();
    }

    private RuntimeException fail(Throwable thrown) {
        end(RawConnection::close);
        if (thrown instanceof SQLException error) {
            failure = database.failures().translate(error);
        } else if (thrown instanceof DeltaException error) {
            failure = explain.apply(error);
        } else if (thrown instanceof RuntimeException error) {
            failure = error;
        } else {
            failure = ErrorCode.OVER_LIMIT.exception(thrown, "The statement is nested too deeply. Split it up.");
        }
        return failure;
    }

    @Override
    public synchronized void close() {
        end(RawConnection::close);
    }

    private void end(Consumer<RawConnection> dispose) {
        if (ended) {
            return;
        }
        ended = true;
        readers = List.of();
        try {
            onEnoughStack(() -> {
                if (result != null) {
                    result.close();
                }
                if (connection != null) {
                    dispose.accept(connection);
                }
                return this;
            });
            host.close();
        } finally {
            onEnd.accept(this);
        }
    }
}

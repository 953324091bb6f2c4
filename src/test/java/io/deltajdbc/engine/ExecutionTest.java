package io.deltajdbc.engine;

import static io.deltajdbc.engine.Plans.java;
import static io.deltajdbc.engine.Plans.range;
import static io.deltajdbc.engine.Plans.rows;
import static io.deltajdbc.engine.Plans.select;
import static io.deltajdbc.engine.Plans.template;
import static io.deltajdbc.types.PrimitiveType.BIGINT;
import static io.deltajdbc.types.PrimitiveType.BOOLEAN;
import static io.deltajdbc.types.PrimitiveType.STRING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Implementation;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.optimize.Optimizer;
import io.deltajdbc.types.RowCursor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExecutionTest {
    private static final long ENDLESS = 1L << 60;

    private final Engine engine = new Engine(EngineSettings.DEFAULT);
    private final Execution execution =
            engine.begin(ZoneOffset.UTC, new Optimizer(ZoneOffset.UTC, true, (scan, files) -> {}));

    @AfterEach
    void close() {
        engine.close();
    }

    @Test
    void severalEndlessCursorsAreOpenWhileOtherWorkRuns() {
        try (RowCursor first = execution.stream(range(ENDLESS));
                RowCursor second = execution.stream(range(ENDLESS))) {
            assertThat(execution.store(range(10)).rowCount()).isEqualTo(10);
            for (long row = 0; row < 5000; row++) {
                assertThat(first.next() && second.next()).isTrue();
                assertThat(first.get(0)).isEqualTo(second.get(0)).isEqualTo(row);
            }
        }
    }

    @Test
    void aFailureFarIntoTheRowsIsNotTakenForTheirEnd() {
        Relation.Range range = range(ENDLESS);
        Expression late = template(
                "CASE WHEN {0} < 3000000 THEN {0} ELSE error('[CHECK_VIOLATION] é😀 \"' || {0}) END",
                BIGINT, range.id());
        try (RowCursor cursor = execution.stream(select(range, late))) {
            assertThatThrownBy(() -> drain(cursor))
                    .isInstanceOfSatisfying(
                            DeltaException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.CHECK_VIOLATION))
                    .hasMessage("é😀 \"3000000");
            assertThatThrownBy(cursor::next).isInstanceOf(DeltaException.class);
        }
    }

    @Test
    void anEarlyMessageKeepsItsText() {
        String message = "é😀 \"quoted\" \\ \n\nLINE 1: division by zero";
        Relation failing = select(new Expression.Fail(ErrorCode.BAD_VALUE, new Literal(message, STRING), STRING));
        assertThatThrownBy(() -> execution.store(failing)).hasMessage(message);
    }

    @Test
    void whatJavaThrowsComesOutIntact() {
        DeltaException thrown = ErrorCode.INVALID_ARGUMENT.exception("mine");
        Expression call = java("throws", BIGINT, arguments -> {
            throw thrown;
        });
        Relation supplied = new Relation.Supplied("rows", List.of(), () -> {
            throw thrown;
        });
        assertThatThrownBy(() -> rows(execution, select(call))).isSameAs(thrown);
        assertThatThrownBy(() -> rows(execution, supplied)).isSameAs(thrown);
    }

    @Test
    void suppliedRowsAreClosedThoughNotReadToTheEnd() {
        AtomicInteger open = new AtomicInteger();
        Relation endless = new Relation.Supplied("rows", List.of(Column.fresh("one", BIGINT)), () -> {
            open.incrementAndGet();
            return new RowCursor() {
                @Override
                public boolean next() {
                    return true;
                }

                @Override
                public Object get(int column) {
                    return 1L;
                }

                @Override
                public void close() {
                    open.decrementAndGet();
                }
            };
        });
        assertThat(rows(execution, new Relation.Limit(endless, 0, 2L))).containsExactly(List.of(1L), List.of(1L));
        execution.stream(endless);
        assertThat(open).hasValue(1);
        execution.close();
        assertThat(open).hasValue(0);
    }

    @Test
    void cancellingStopsRunningWorkAndSparesTheEngine() throws InterruptedException {
        DeltaException reason = ErrorCode.TIMED_OUT.exception("too slow");
        CompletableFuture<?> work = startEndlessWork("cancelled");
        execution.cancel(reason);
        assertThatThrownBy(work::join).cause().isSameAs(reason);
        assertThatThrownBy(() -> execution.stream(range(1))).isSameAs(reason);
        assertThat(rows(
                        engine.begin(ZoneOffset.UTC, new Optimizer(ZoneOffset.UTC, true, (scan, files) -> {})),
                        range(1)))
                .containsExactly(List.of(0L));
    }

    @Test
    void closingTheEngineStopsRunningWork() throws InterruptedException {
        CompletableFuture<?> work = startEndlessWork("closed");
        engine.close();
        assertThatThrownBy(work::join).cause().hasMessageContaining("was closed");
    }

    private CompletableFuture<?> startEndlessWork(String key) throws InterruptedException {
        CountDownLatch running = new CountDownLatch(1);
        Relation.Range range = range(ENDLESS);
        Implementation.Body never = arguments -> {
            running.countDown();
            return false;
        };
        Relation nothing = new Relation.Filter(range, java(key, BOOLEAN, never, range.id()));
        CompletableFuture<?> work = CompletableFuture.runAsync(() -> rows(execution, nothing));
        running.await();
        return work;
    }

    @Test
    void storedRowsKeepTheirOrderAndSpillIntoTheChosenFolder(@TempDir Path folder) throws Exception {
        try (Engine small = new Engine(new EngineSettings(32L << 20, 1, folder))) {
            Execution limited = small.begin(ZoneOffset.UTC, new Optimizer(ZoneOffset.UTC, true, (scan, files) -> {}));
            Relation.Range range = range(300_000);
            StoredRows stored = limited.store(
                    select(range, range.id(), template("repeat(md5(CAST({0} AS VARCHAR)), 6)", STRING, range.id())));
            try (Stream<Path> files = Files.walk(folder)) {
                assertThat(files).anyMatch(ExecutionTest::holdsRows);
            }
            Relation ids = select(stored.relation(), stored.relation().columns().get(0));
            assertThat(rows(limited, ids).stream()
                            .mapToLong(row -> (Long) row.get(0))
                            .toArray())
                    .isEqualTo(LongStream.range(0, 300_000).toArray());
            stored.close();
            try (Stream<Path> files = Files.walk(folder)) {
                assertThat(files).noneMatch(ExecutionTest::holdsRows);
            }
        }
    }

    @Test
    void runningOutOfMemoryIsAnError() {
        try (Engine small = new Engine(new EngineSettings(16L << 20, 1, null))) {
            Execution limited = small.begin(ZoneOffset.UTC, new Optimizer(ZoneOffset.UTC, true, (scan, files) -> {}));
            Relation huge = select(template("(SELECT len(list(range)) FROM range(100000000))", BIGINT));
            assertThatThrownBy(() -> rows(limited, huge)).hasMessageContaining("memoryLimit");
            assertThat(rows(limited, range(1))).hasSize(1);
        }
    }

    private static boolean holdsRows(Path file) {
        return Files.isRegularFile(file) && file.toFile().length() > 1000;
    }

    private static void drain(RowCursor cursor) {
        while (cursor.next()) {
            cursor.get(0);
        }
    }
}

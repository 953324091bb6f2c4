package io.deltajdbc.engine.run;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Carries what a callback throws through the executor, which passes on only a message. */
final class CallbackFailures {
    private static final String MARK = "java failure ";

    /** Not every failure is collected: several threads may fail at once, and the optimizer tries constants out. */
    private static final int KEPT = 256;

    private record Failure(String message, Throwable thrown) {}

    private final AtomicLong count = new AtomicLong();
    private final AtomicReferenceArray<Failure> recent = new AtomicReferenceArray<>(KEPT);

    /** The message that stands for the failure. */
    String report(Throwable thrown) {
        long number = count.getAndIncrement();
        Failure failure = new Failure(MARK + number, thrown);
        recent.set((int) (number % KEPT), failure);
        return failure.message();
    }

    DeltaException translate(SQLException error) {
        ExecutorError parsed = ExecutorError.parse(error);
        for (int slot = 0; slot < KEPT && parsed.message().startsWith(MARK); slot++) {
            Failure failure = recent.get(slot);
            if (failure != null && failure.message().equals(parsed.message())) {
                return translate(failure.thrown());
            }
        }
        return parsed.translate();
    }

    private static DeltaException translate(Throwable thrown) {
        if (thrown instanceof DeltaException intact) {
            return intact;
        }
        if (thrown instanceof ArithmeticException) {
            return ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
                    thrown, "A result is out of range: %s.", thrown.getMessage());
        }
        if (thrown instanceof DateTimeException) {
            return ErrorCode.DATETIME_OVERFLOW.exception(
                    thrown, "A date or time is out of range: %s.", thrown.getMessage());
        }
        if (thrown instanceof UncheckedIOException) {
            return ErrorCode.STORAGE.exception(thrown, "Reading failed: %s", thrown.getMessage());
        }
        if (thrown instanceof OutOfMemoryError) {
            return ErrorCode.OUT_OF_MEMORY.exception(
                    thrown, "The Java heap is too small for these values. Raise -Xmx.");
        }
        if (thrown instanceof StackOverflowError) {
            return ErrorCode.OVER_LIMIT.exception(thrown, "A value or a pattern is nested too deeply to be computed.");
        }
        return ErrorCode.INTERNAL.exception(thrown, "The driver failed unexpectedly: %s", thrown);
    }
}

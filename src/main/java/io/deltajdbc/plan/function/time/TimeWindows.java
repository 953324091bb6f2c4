package io.deltajdbc.plan.function.time;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.coercion.Constants;
import io.deltajdbc.plan.function.Functions;
import io.deltajdbc.plan.value.Arguments;
import io.deltajdbc.plan.value.Calls;
import io.deltajdbc.plan.value.Micros;
import io.deltajdbc.sql.Parser;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;

/** The spans of {@code window(time, length, slide, offset)} that hold a time. They are counted from 1970 in UTC. */
public final class TimeWindows {
    private static final long MOST_OVERLAPPING = 100_000;

    private TimeWindows() {}

    /** An array of structs with a start and an end. */
    public static Expression holding(List<Expression> arguments, Functions functions) {
        if (arguments.size() < 2 || arguments.size() > 4) {
            throw ErrorCode.WRONG_ARGUMENT_COUNT.exception("window takes (time, length[, slide[, offset]]).");
        }
        long length = micros(arguments.get(1));
        long slide = arguments.size() > 2 ? micros(arguments.get(2)) : length;
        long offset = arguments.size() > 3 ? micros(arguments.get(3)) : 0;
        if (slide <= 0 || slide > length || Math.abs(offset) >= slide) {
            throw ErrorCode.TYPE_MISMATCH.exception(
                    "window needs a positive slide that is at most its length, and an offset below the slide.");
        }
        if (length / slide > MOST_OVERLAPPING) {
            throw ErrorCode.OVER_LIMIT.exception(
                    "window would put each row in more than %d spans. Use a longer slide.", MOST_OVERLAPPING);
        }
        Expression time = time(arguments.get(0), functions);
        DataType span =
                new StructType(List.of(new StructField("start", time.type()), new StructField("end", time.type())));
        return Calls.of(
                        "window",
                        new ArrayType(span),
                        time,
                        Calls.bigint(length),
                        Calls.bigint(slide),
                        Calls.bigint(offset))
                .java(TimeWindows::spans);
    }

    private static Expression time(Expression given, Functions functions) {
        return switch (given.type().kind()) {
            case TIMESTAMP, TIMESTAMP_NTZ -> given;
            case DATE, STRING, VOID -> functions.coercion().convert(given, PrimitiveType.TIMESTAMP);
            default -> throw ErrorCode.TYPE_MISMATCH.exception("window takes a timestamp, not %s.", given.type());
        };
    }

    private static long micros(Expression span) {
        if (Constants.evaluate(span).map(Literal::value).orElse(null) instanceof String text
                && Parser.term("INTERVAL " + Names.stringLiteral(text)) instanceof Term.Literal literal
                && literal.value() instanceof Duration duration) {
            return Micros.micros(duration);
        }
        throw ErrorCode.TYPE_MISMATCH.exception(
                "window takes its spans as constant strings in weeks or shorter units, such as '10 minutes'.");
    }

    private static List<Object> spans(Arguments in) {
        boolean zoned = in.get(0) instanceof Instant;
        long time = zoned ? Micros.micros(in.instant(0)) : Micros.micros(in.localTime(0));
        LongFunction<Object> timestamp = zoned ? Micros::instant : Micros::localTime;
        long length = in.bigint(1);
        long slide = in.bigint(2);
        List<Object> spans = new ArrayList<>();
        for (long start = time - Math.floorMod(time - in.bigint(3), slide); time - start < length; start -= slide) {
            spans.add(List.of(timestamp.apply(start), timestamp.apply(Math.addExact(start, length))));
        }
        return spans;
    }
}

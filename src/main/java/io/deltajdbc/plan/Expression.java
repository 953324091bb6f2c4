package io.deltajdbc.plan;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A typed expression with Spark's meaning. Operands already have the types that their operator needs. */
public sealed interface Expression
        permits Column,
                Expression.Literal,
                Expression.Cast,
                Expression.Call,
                Expression.Condition,
                Expression.Case,
                Expression.Field,
                Expression.MakeStruct,
                Expression.Lambda,
                Expression.AggregateCall,
                Expression.WindowCall,
                Expression.ScalarSubquery,
                Expression.Fail {
    DataType type();

    <R> R accept(Visitor<R> visitor);

    /** An expression that is boolean by its nature. */
    sealed interface Condition extends Expression {
        @Override
        default DataType type() {
            return PrimitiveType.BOOLEAN;
        }
    }

    record Literal(@Nullable Object value, DataType type) implements Expression {
        public static final Literal TRUE = new Literal(true, PrimitiveType.BOOLEAN);
        public static final Literal FALSE = new Literal(false, PrimitiveType.BOOLEAN);

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.literal(this);
        }
    }

    /** A conversion that stays visible to pruning. The optimizer lowers it to calls. */
    record Cast(Expression value, DataType type, Mode mode, ZoneId zone) implements Expression {
        public enum Mode {
            /** A value that does not fit is an error. */
            ANSI,
            /** A value that does not fit becomes NULL. */
            TRY
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.cast(this);
        }
    }

    /** A scalar function or an arithmetic operator, under its name in Spark. */
    record Call(
            String name,
            Implementation implementation,
            List<Expression> arguments,
            DataType type,
            boolean deterministic)
            implements Expression {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.call(this);
        }
    }

    record Comparison(Operator operator, Expression left, Expression right) implements Condition {
        public enum Operator {
            EQUAL,
            NOT_EQUAL,
            LESS,
            LESS_OR_EQUAL,
            GREATER,
            GREATER_OR_EQUAL,
            NULL_SAFE_EQUAL
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.comparison(this);
        }
    }

    record And(List<Expression> terms) implements Condition {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.and(this);
        }
    }

    record Or(List<Expression> terms) implements Condition {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.or(this);
        }
    }

    record Not(Expression value) implements Condition {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.not(this);
        }
    }

    record IsNull(Expression value) implements Condition {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.isNull(this);
        }
    }

    record InList(Expression value, List<Expression> candidates) implements Condition {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.inList(this);
        }
    }

    /** Evaluates only the branch that it takes. */
    record Case(List<Branch> branches, Expression otherwise) implements Expression {
        public record Branch(Expression condition, Expression result) {}

        @Override
        public DataType type() {
            return otherwise.type();
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.caseWhen(this);
        }
    }

    record Field(Expression struct, int index) implements Expression {
        @Override
        public DataType type() {
            return ((StructType) struct.type()).field(index).type();
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.field(this);
        }
    }

    record MakeStruct(List<Expression> fields, StructType type) implements Expression {
        /** Several values as one, in fields that are named by their position. */
        public static MakeStruct tuple(List<? extends Expression> values) {
            return new MakeStruct(
                    List.copyOf(values),
                    new StructType(IntStream.range(0, values.size())
                            .mapToObj(index -> new StructField(
                                    "col" + (index + 1), values.get(index).type()))
                            .toList()));
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.makeStruct(this);
        }
    }

    /** Only ever an argument of a call. Its type is its body's. */
    record Lambda(List<Column> parameters, Expression body) implements Expression {
        @Override
        public DataType type() {
            return body.type();
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.lambda(this);
        }
    }

    /**
     * One of the executor's aggregate or window functions; a function of Spark's may be a scalar expression over several.
     * It stands only in an Aggregate's values or as the function of a WindowCall. The renderer converts the executor's
     * result to the type.
     *
     * @param function the executor's name for it
     */
    record AggregateCall(
            String function,
            List<Expression> arguments,
            boolean distinct,
            @Nullable Expression filter,
            List<SortKey> order,
            boolean ignoreNulls,
            DataType type)
            implements Expression {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.aggregateCall(this);
        }
    }

    /** Stands only in a Project's values. Without a frame, SQL's default one applies. */
    record WindowCall(
            AggregateCall function,
            List<Expression> partition,
            List<SortKey> order,
            @Nullable WindowFrame frame) implements Expression {
        @Override
        public DataType type() {
            return function.type();
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.windowCall(this);
        }
    }

    /** Like every subquery, it is correlated by naming the columns of an enclosing relation. */
    record ScalarSubquery(Relation query) implements Expression {
        @Override
        public DataType type() {
            return query.columns().get(0).type();
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.scalarSubquery(this);
        }
    }

    record Exists(Relation query) implements Condition {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.exists(this);
        }
    }

    record InSubquery(List<Expression> values, Relation query) implements Condition {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.inSubquery(this);
        }
    }

    /** Ends the statement with an error if it is evaluated. The message is a STRING. */
    record Fail(ErrorCode code, Expression message, DataType type) implements Expression {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.fail(this);
        }
    }

    /** The exhaustive switch over expressions. */
    interface Visitor<R> {
        R column(Column column);

        R literal(Literal literal);

        R cast(Cast cast);

        R call(Call call);

        R comparison(Comparison comparison);

        R and(And and);

        R or(Or or);

        R not(Not not);

        R isNull(IsNull isNull);

        R inList(InList inList);

        R caseWhen(Case caseWhen);

        R field(Field field);

        R makeStruct(MakeStruct makeStruct);

        R lambda(Lambda lambda);

        R aggregateCall(AggregateCall call);

        R windowCall(WindowCall call);

        R scalarSubquery(ScalarSubquery subquery);

        R exists(Exists exists);

        R inSubquery(InSubquery inSubquery);

        R fail(Fail fail);
    }
}

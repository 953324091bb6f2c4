package io.deltajdbc.engine;

import static io.deltajdbc.engine.Plans.range;
import static io.deltajdbc.engine.Plans.rows;
import static io.deltajdbc.engine.Plans.select;
import static io.deltajdbc.engine.Plans.template;
import static io.deltajdbc.types.PrimitiveType.BIGINT;
import static io.deltajdbc.types.PrimitiveType.DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Case;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Implementation;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.SortKey;
import io.deltajdbc.plan.optimize.Optimizer;
import io.deltajdbc.sql.LargeStack;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RenderingTest {
    private static final Expression RANDOM =
            new Expression.Call("rand", new Implementation.Template("random()"), List.of(), DOUBLE, false);

    private final Engine engine = new Engine(EngineSettings.DEFAULT);
    private final Execution execution =
            engine.begin(ZoneOffset.UTC, new Optimizer(ZoneOffset.UTC, true, (scan, files) -> {}));

    @AfterEach
    void close() {
        engine.close();
    }

    @Test
    void aRandomArgumentThatIsNamedTwiceIsDrawnOnce() {
        Expression subquery = new Expression.ScalarSubquery(select(new Literal(1.0, DOUBLE)));
        assertThat(rows(execution, select(range(100), template("{0} - {0} + {1}", DOUBLE, RANDOM, subquery))))
                .containsOnly(List.of(1.0));
    }

    @Test
    void aSharedRandomOperandIsDrawnOnce() {
        Expression same = new Comparison(Comparison.Operator.EQUAL, RANDOM, template("{0} + 0", DOUBLE, RANDOM));
        assertThat(rows(execution, select(range(100), same))).containsOnly(List.of(true));
    }

    @Test
    void nestedRepetitionDoesNotDouble() {
        assertThat(nested(60, inner -> template("{0} + {0} - {0}", BIGINT, inner)))
                .containsExactly(List.of(0L), List.of(1L));
        assertThat(nested(
                        60,
                        inner -> new Case(List.of(new Case.Branch(new Expression.IsNull(inner), number(9))), inner)))
                .containsExactly(List.of(0L), List.of(1L));
    }

    @Test
    void deepExpressionsFitTheStack() {
        assertThat(LargeStack.call(() -> nested(1000, inner -> template("{0} + 1", BIGINT, inner))))
                .containsExactly(List.of(1000L), List.of(1001L));
    }

    private List<List<@Nullable Object>> nested(int depth, UnaryOperator<Expression> wrap) {
        Relation.Range range = range(2);
        Expression value = range.id();
        for (int level = 0; level < depth; level++) {
            value = wrap.apply(value);
        }
        return rows(execution, select(range, value));
    }

    @Test
    void deepRelationsFitTheStack() {
        Relation plan = range(1);
        for (int level = 0; level < 300; level++) {
            plan = select(plan, template("{0} + 1", BIGINT, plan.columns().get(0)));
        }
        assertThat(rows(execution, plan)).containsExactly(List.of(300L));
    }

    @Test
    void longListsOfValuesAndCandidates() {
        List<Expression> numbers =
                LongStream.range(0, 10_000).mapToObj(index -> number(index * 2)).toList();
        Relation values = new Relation.Values(
                range(0).columns(), numbers.stream().map(List::of).toList());
        Expression half = template("{0} // 2", BIGINT, values.columns().get(0));
        assertThat(rows(execution, new Relation.Filter(values, new Expression.InList(half, numbers))))
                .hasSize(5000);
    }

    @Test
    void anOrderSurvivesAProjectionThatJoins() {
        Relation.Range outer = range(5);
        Relation.Range inner = range(100_000);
        Relation sorted = new Relation.Sort(
                outer, List.of(new SortKey(template("{0} * 3 % 5", BIGINT, outer.id()), false, false)));
        Expression lookup = new Expression.ScalarSubquery(
                new Relation.Filter(inner, new Comparison(Comparison.Operator.EQUAL, inner.id(), outer.id())));
        assertThat(rows(execution, new Relation.Limit(select(sorted, lookup), 1, 3L)))
                .containsExactly(List.of(1L), List.of(4L), List.of(2L));
    }

    private static Expression number(long value) {
        return new Literal(value, BIGINT);
    }
}

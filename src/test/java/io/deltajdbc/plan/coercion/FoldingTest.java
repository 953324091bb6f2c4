package io.deltajdbc.plan.coercion;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.plan.value.Numbers;
import io.deltajdbc.testing.Lake;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.DecimalType;
import io.deltajdbc.types.PrimitiveType;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Over generated numbers, what the executor computes from columns is what Java computes from constants. */
class FoldingTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int ROUNDS = Integer.getInteger("rounds", 20);
    private static final int ROWS = 12;

    private final Random random = new Random(SEED);
    private Lake lake;

    @BeforeEach
    void open(@TempDir Path root) throws SQLException {
        lake = Lake.open(root);
    }

    @AfterEach
    void close() throws SQLException {
        lake.close();
    }

    @Test
    void casts() throws SQLException {
        for (int round = 0; round < ROUNDS; round++) {
            DataType from = type();
            DataType to = type();
            List<String> values = Stream.generate(() -> value(from)).limit(ROWS).toList();
            assertAgree(values, value -> "try_cast(" + value + " AS " + to + ")");
            assertAgree(values, value -> "try_cast(CAST(" + value + " AS STRING) AS " + to + ")");
        }
    }

    @Test
    void roundingOfDoubles() throws SQLException {
        for (int places = 0; places < 4; places++) {
            int scale = places;
            List<String> ties = Stream.generate(() -> BigDecimal.valueOf(random.nextInt() * 5L, scale + 1) + "D")
                    .limit(5L * ROUNDS)
                    .toList();
            assertAgree(ties, value -> "round(" + value + ", " + scale + ")");
            assertAgree(ties, value -> "CAST(" + value + " AS DECIMAL(20, " + scale + "))");
        }
    }

    /** The try_ functions tell where the operator must fail. */
    @Test
    void arithmetic() throws SQLException {
        List<String> operators = List.of("+", "-", "*", "/", "%");
        List<String> tolerant = List.of("try_add", "try_subtract", "try_multiply", "try_divide", "try_mod");
        for (int round = 0; round < ROUNDS * operators.size(); round++) {
            String operands = value(type()) + ", " + value(type());
            String function = tolerant.get(round % operators.size());
            String columns = " AS STRING) FROM VALUES (" + operands + ") t(a, b)";
            String strict = "SELECT CAST(a " + operators.get(round % operators.size()) + " b" + columns;

            List<String> expected = lake.rows("SELECT CAST(" + function + "(" + operands + ") AS STRING)");

            assertThat(lake.rows("SELECT CAST(" + function + "(a, b)" + columns))
                    .as(strict)
                    .isEqualTo(expected);
            if (expected.equals(List.of("NULL"))) {
                boolean byZero = List.of("try_divide", "try_mod").contains(function)
                        && lake.value("SELECT b = 0 FROM VALUES (" + operands + ") t(a, b)")
                                .equals(true);
                assertThat(lake.failure(strict).getSQLState()).as(strict).isEqualTo(byZero ? "22012" : "22003");
            } else {
                assertThat(lake.rows(strict)).as(strict).isEqualTo(expected);
            }
        }
    }

    private void assertAgree(List<String> values, UnaryOperator<String> function) throws SQLException {
        String executed = "SELECT CAST(" + function.apply("x") + " AS STRING) FROM VALUES "
                + rows(values, value -> value) + " t(x)";
        String folded = "VALUES " + rows(values, value -> "CAST(" + function.apply(value) + " AS STRING)");
        assertThat(lake.rows(executed)).as(executed).isEqualTo(lake.rows(folded));
    }

    private static String rows(List<String> values, UnaryOperator<String> cell) {
        return values.stream().map(cell).collect(Collectors.joining("), (", "(", ")"));
    }

    private DataType type() {
        List<DataType> plain = List.of(
                PrimitiveType.TINYINT,
                PrimitiveType.INT,
                PrimitiveType.BIGINT,
                PrimitiveType.FLOAT,
                PrimitiveType.DOUBLE);
        int precision =
                random.nextInt(3) == 0 ? DecimalType.MAX_PRECISION : 1 + random.nextInt(DecimalType.MAX_PRECISION);
        return random.nextBoolean()
                ? new DecimalType(precision, random.nextInt(precision + 1))
                : plain.get(random.nextInt(plain.size()));
    }

    /** Nines, fives and zeros make overflows and ties likely. */
    private String value(DataType type) {
        String sign = random.nextBoolean() ? "-" : "";
        String text;
        if (type instanceof DecimalType decimal) {
            text = sign + "0" + digits(Decimals.integerDigits(decimal)) + "." + digits(decimal.scale());
        } else if (type.kind().isFloating()) {
            text = sign + "0" + digits(12) + "." + digits(8);
        } else {
            int shift = Long.SIZE - Numbers.bits(type);
            text = Long.toString(
                    random.nextLong() >> (random.nextBoolean() ? shift : random.nextInt(shift, Long.SIZE)));
        }
        return "CAST('" + text + "' AS " + type + ")";
    }

    private String digits(int most) {
        String alphabet = List.of("9", "05", "0123456789").get(random.nextInt(3));
        return random.ints(random.nextBoolean() ? most : random.nextInt(most + 1), 0, alphabet.length())
                .mapToObj(index -> alphabet.substring(index, index + 1))
                .collect(Collectors.joining());
    }
}

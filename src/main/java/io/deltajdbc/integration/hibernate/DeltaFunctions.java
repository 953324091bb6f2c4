package io.deltajdbc.integration.hibernate;

import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.dialect.function.CommonFunctionFactory;
import org.hibernate.dialect.function.TruncFunction;
import org.hibernate.query.common.TemporalUnit;

/** HQL's functions as Spark's, where Hibernate's defaults do not fit. In a pattern, {@code ?1} is the first argument. */
final class DeltaFunctions {
    private DeltaFunctions() {}

    static void register(FunctionContributions contributions) {
        CommonFunctionFactory functions = new CommonFunctionFactory(contributions);
        functions.ascii();
        functions.chr_char();
        functions.instr();
        functions.substr();
        functions.repeat();
        functions.reverse();
        functions.space();
        functions.initcap();
        functions.translate();
        functions.soundex();
        functions.trim1();
        functions.octetLength();
        functions.bitLength();
        functions.regexpLike();

        functions.pi();
        functions.cot();
        functions.sinh();
        functions.cosh();
        functions.tanh();
        functions.log();
        functions.log2();
        functions.log10();
        functions.cbrt();
        functions.radians();
        functions.degrees();
        functions.rand();
        functions.bitandorxornot_operator();

        functions.yearMonthDay();
        functions.hourMinuteSecond();
        functions.lastDay();
        functions.format_dateFormat();

        functions.everyAny_boolAndOr();
        functions.bitAndOr();
        functions.median();
        functions.stddev();
        functions.variance();
        functions.stddevPopSamp();
        functions.varPopSamp();
        functions.covarPopSamp();
        functions.corr();
        functions.listagg(null);
        functions.inverseDistributionOrderedSetAggregates();
        functions.windowFunctions();

        contributions
                .getFunctionRegistry()
                .register(
                        "trunc",
                        new TruncFunction(
                                "truncate(?1,0)",
                                "truncate(?1,?2)",
                                TruncFunction.DatetimeTrunc.DATE_TRUNC,
                                null,
                                contributions.getTypeConfiguration()));
        contributions.getFunctionRegistry().registerAlternateKey("truncate", "trunc");
    }

    static String extract(TemporalUnit unit) {
        return switch (unit) {
            case DAY_OF_WEEK -> "dayofweek(?2)";
            case DAY_OF_MONTH -> "day(?2)";
            case DAY_OF_YEAR -> "dayofyear(?2)";
            case EPOCH -> "unix_timestamp(?2)";
            default -> "extract(?1 from ?2)";
        };
    }

    /** The native unit is the microsecond. Spark adds whole units only, and seconds may have a fraction. */
    static String add(TemporalUnit unit) {
        return switch (unit) {
            case NANOSECOND -> "timestampadd(microsecond,cast((?2)/1000 as bigint),?3)";
            case NATIVE -> "timestampadd(microsecond,cast(?2 as bigint),?3)";
            case SECOND -> "timestampadd(microsecond,cast((?2)*1000000L as bigint),?3)";
            default -> "timestampadd(?1,?2,?3)";
        };
    }

    static String difference(TemporalUnit unit) {
        return switch (unit) {
            case NANOSECOND -> "(timestampdiff(microsecond,?2,?3)*1000)";
            case NATIVE -> "timestampdiff(microsecond,?2,?3)";
            default -> "timestampdiff(?1,?2,?3)";
        };
    }
}

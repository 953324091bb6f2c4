package io.deltajdbc.write;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.schema.Schemas;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.sql.Parser;
import io.deltajdbc.sql.token.DoubleQuotes;
import io.deltajdbc.sql.token.Token;
import io.deltajdbc.sql.token.Tokenizer;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Parses the SQL of a constraint, an invariant or a generated column, in the dialect of whoever stored it. Double quotes
 * hold a string for Spark, but a name for delta-rs.
 */
public final class RuleText {
    /** What delta-rs writes without quotes. */
    private static final Pattern PLAIN_NAME = Pattern.compile("[a-z_][a-z0-9_]*");

    private RuleText() {}

    /** @param committed the table without what is staged */
    public static Term parse(String sql, StructType schema, Snapshot committed) {
        return Parser.term(onlyReading(sql, schema, committed));
    }

    private static String onlyReading(String sql, StructType schema, Snapshot committed) {
        List<String> readings = readings(sql, schema, committed);
        if (readings.size() > 1) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "The double quotes in %s may hold strings or the names of columns, and the log no longer tells which. Declare it again with single quotes or backticks.",
                    sql);
        }
        return readings.get(0);
    }

    /** A condition whose meaning is in doubt must hold in both senses. */
    public static Term parseCondition(String sql, StructType schema, Snapshot committed) {
        List<String> readings = readings(sql, schema, committed);
        return Parser.term(readings.size() == 1 ? readings.get(0) : "(" + String.join("\n) AND (", readings) + "\n)");
    }

    /** What the rule may mean, in Spark's dialect. */
    private static List<String> readings(String sql, StructType schema, Snapshot committed) {
        if (sql.indexOf('"') < 0) {
            return List.of(sql);
        }
        List<String> fields = Schemas.allFields(schema).map(StructField::name).toList();
        List<Token> quoted = new ArrayList<>();
        List<Token> unquoted = new ArrayList<>();
        Tokenizer tokenizer = new Tokenizer(sql, DoubleQuotes.STRING);
        for (Token token = tokenizer.next(); token.kind() != Token.Kind.END; token = tokenizer.next()) {
            if (sql.charAt(token.start()) == '"') {
                quoted.add(token);
            } else if (token.isName()
                    && !sql.startsWith("(", token.end())
                    && fields.stream().anyMatch(token.value()::equalsIgnoreCase)) {
                unquoted.add(token);
            }
        }
        if (quoted.isEmpty() || !mayQuoteNames(quoted, unquoted, fields)) {
            return List.of(sql);
        }
        String withNames = withBackticks(sql, quoted);
        // With strings in their place, the rule would name no column at all.
        if (unquoted.isEmpty()) {
            return List.of(withNames);
        }
        return RuleAuthors.engineOf(sql, committed)
                .map(engine -> List.of(engine.startsWith("delta-rs") ? withNames : sql))
                .orElse(List.of(sql, withNames));
    }

    /** The SQL with another name for a column. A function, type, unit or nested field of the same name stays. */
    public static String renamed(String sql, String from, String to, Snapshot committed) {
        String plain = onlyReading(sql, committed.schema(), committed);
        String renamed = renamed(plain, from, to);
        return renamed.equals(plain) ? sql : renamed;
    }

    private static String renamed(String sql, String from, String to) {
        Tokens tokens = new Tokens(sql, DoubleQuotes.STRING);
        return tokens.withText(() -> {
                    boolean mayBeColumn = true;
                    while (!tokens.at(Token.Kind.END)) {
                        Token token = tokens.take();
                        if (mayBeColumn
                                && token.isName()
                                && token.value().equalsIgnoreCase(from)
                                && !tokens.at("(")
                                && !tokens.at(Token.Kind.STRING)) {
                            tokens.respell(token, Names.quote(to));
                        }
                        mayBeColumn = !token.is(".")
                                && !token.is("AS")
                                && !token.is("::")
                                && token.kind() != Token.Kind.NUMBER
                                && token.kind() != Token.Kind.STRING;
                    }
                    return sql;
                })
                .text();
    }

    /** The quotes must all hold names of fields, and the fields that stand without them must be spelled as by delta-rs. */
    private static boolean mayQuoteNames(List<Token> quoted, List<Token> unquoted, List<String> fields) {
        return quoted.stream().map(Token::value).allMatch(fields::contains)
                && (unquoted.isEmpty() || !quoted.stream().allMatch(RuleText::isPlain))
                && unquoted.stream()
                        .allMatch(name ->
                                name.kind() == Token.Kind.WORD && isPlain(name) && fields.contains(name.value()));
    }

    private static boolean isPlain(Token name) {
        return PLAIN_NAME.matcher(name.value()).matches();
    }

    private static String withBackticks(String sql, List<Token> quoted) {
        StringBuilder text = new StringBuilder();
        int end = 0;
        for (Token token : quoted) {
            text.append(sql, end, token.start()).append(Names.quote(token.value()));
            end = token.end();
        }
        return text.append(sql, end, sql.length()).toString();
    }
}

package io.deltajdbc.write;

import io.deltajdbc.log.schema.Schemas;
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
 * hold a string for Spark, but a name for delta-rs, and the log does not say which of them wrote a rule.
 */
public final class RuleText {
    /** What delta-rs writes without quotes. */
    private static final Pattern PLAIN_NAME = Pattern.compile("[a-z_][a-z0-9_]*");

    private RuleText() {}

    public static Term parse(String sql, StructType schema) {
        if (sql.indexOf('"') < 0) {
            return Parser.term(sql);
        }
        List<Token> quoted = new ArrayList<>();
        List<Token> names = new ArrayList<>();
        Tokenizer tokenizer = new Tokenizer(sql, DoubleQuotes.STRING);
        for (Token token = tokenizer.next(); token.kind() != Token.Kind.END; token = tokenizer.next()) {
            if (sql.charAt(token.start()) == '"') {
                quoted.add(token);
            } else if (token.isName() && !sql.startsWith("(", token.end())) {
                names.add(token);
            }
        }
        return Parser.term(quotesNames(quoted, names, schema) ? withBackticks(sql, quoted) : sql);
    }

    /** The SQL with another name for a column. A function, type, unit or nested field of the same name stays. */
    public static String renamed(String sql, String from, String to) {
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
    private static boolean quotesNames(List<Token> quoted, List<Token> names, StructType schema) {
        List<String> fields = Schemas.allFields(schema).map(StructField::name).toList();
        List<Token> unquoted = names.stream()
                .filter(name -> fields.stream().anyMatch(name.value()::equalsIgnoreCase))
                .toList();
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

package io.deltajdbc.integration.flyway;

import io.deltajdbc.integration.migration.Transactional;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.internal.parser.Parser;
import org.flywaydb.core.internal.parser.ParserContext;
import org.flywaydb.core.internal.parser.ParsingContext;
import org.flywaydb.core.internal.parser.PeekingReader;
import org.flywaydb.core.internal.parser.Token;
import org.flywaydb.core.internal.parser.TokenType;

/** Spark's quoting, which Flyway must know to find the semicolons that end statements. */
final class ScriptParser extends Parser {
    private static final int PEEK_DEPTH = 3;
    private static final Pattern DOUBLE_QUOTED_OR_RAW = Pattern.compile("\"|[rR]['\"]");

    ScriptParser(Configuration configuration, ParsingContext context) {
        super(configuration, context, PEEK_DEPTH);
    }

    @Override
    protected char getIdentifierQuote() {
        return '`';
    }

    @Override
    protected boolean isAlternativeStringLiteral(String peek) {
        return DOUBLE_QUOTED_OR_RAW.matcher(peek).lookingAt();
    }

    @Override
    protected Token handleAlternativeStringLiteral(
            PeekingReader reader, ParserContext context, int position, int line, int column) throws IOException {
        return handleStringLiteral(reader, context, position, line, column);
    }

    @Override
    protected Token handleStringLiteral(PeekingReader reader, ParserContext context, int position, int line, int column)
            throws IOException {
        char first = (char) reader.read();
        if (Character.isLetter(first)) {
            reader.swallowUntilIncludingWithEscape((char) reader.read(), false);
        } else {
            reader.swallowUntilIncludingWithEscape(first, true, '\\');
        }
        return new Token(TokenType.STRING, position, line, column, null, null, context.getParensDepth());
    }

    @Override
    protected Boolean detectCanExecuteInTransaction(String simplifiedStatement, List<Token> keywords) {
        return Transactional.isStatementStart(simplifiedStatement.split(" ", 2)[0]);
    }
}

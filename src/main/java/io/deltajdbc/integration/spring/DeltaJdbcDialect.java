package io.deltajdbc.integration.spring;

import org.springframework.data.jdbc.core.dialect.JdbcArrayColumns;
import org.springframework.data.jdbc.core.dialect.JdbcDialect;
import org.springframework.data.relational.core.dialect.AnsiDialect;
import org.springframework.data.relational.core.dialect.IdGeneration;
import org.springframework.data.relational.core.sql.IdentifierProcessing;
import org.springframework.data.relational.core.sql.IdentifierProcessing.LetterCasing;
import org.springframework.data.relational.core.sql.IdentifierProcessing.Quoting;

/** Spring Data JDBC's standard SQL, with names in backticks and without sequences. */
public final class DeltaJdbcDialect extends AnsiDialect implements JdbcDialect {
    private static final IdentifierProcessing NAMES = IdentifierProcessing.create(new Quoting("`"), LetterCasing.AS_IS);

    @Override
    public IdentifierProcessing getIdentifierProcessing() {
        return NAMES;
    }

    @Override
    public IdGeneration getIdGeneration() {
        return new IdGeneration() {
            @Override
            public boolean sequencesSupported() {
                return false;
            }
        };
    }

    @Override
    public JdbcArrayColumns getArraySupport() {
        return JdbcArrayColumns.defaultSupport();
    }
}

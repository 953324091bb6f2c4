package io.deltajdbc.session;

import io.deltajdbc.sql.LargeStack;
import io.deltajdbc.sql.ParsedStatement;
import io.deltajdbc.sql.tree.Maintenance;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.sql.tree.Statement;
import io.deltajdbc.sql.tree.StreamCommand;
import java.util.List;
import java.util.function.Supplier;

/** A parsed statement, which its session can run any number of times. It holds nothing that must be freed. */
public final class Prepared {
    private final ParsedStatement parsed;
    private final List<String> warnings;

    Prepared(ParsedStatement parsed, List<String> warnings) {
        this.warnings = warnings;
        this.parsed = parsed;
    }

    /** The warnings about its text, which belong to each run. */
    public List<String> warnings() {
        return warnings;
    }

    public int parameterCount() {
        return parsed.parameterCount();
    }

    /** Whether it gives rows rather than a count. */
    public boolean returnsRows() {
        return isQuery()
                || statement() instanceof StreamCommand.Run
                || (statement() instanceof Maintenance && !(statement() instanceof Maintenance.ConvertToDelta));
    }

    /** Whether giving rows is all that it does. OPTIMIZE and the like also give rows, which a caller may ignore. */
    public boolean isQuery() {
        return statement() instanceof Query
                || statement() instanceof Statement.Report
                || statement() instanceof Statement.Explain;
    }

    Statement statement() {
        return parsed.statement();
    }

    /** Does work that walks the statement, on a stack that is deep enough. */
    <T> T walk(Supplier<T> work) {
        return parsed.needsLargeStack() ? LargeStack.call(work) : work.get();
    }
}

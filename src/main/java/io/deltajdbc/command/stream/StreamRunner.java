package io.deltajdbc.command.stream;

import io.deltajdbc.command.WriteContext;
import io.deltajdbc.engine.RunControl;
import java.util.function.Function;

/** How a stream's statements and batches reach the session that commits them. */
public interface StreamRunner {
    /** Runs work in a transaction of its own and commits that. Work that loses a race is run again. */
    <T> T committed(Function<WriteContext, T> work);

    /** One for another thread, which is stopped by its own control and knows nothing of the open transaction. */
    StreamRunner detached(RunControl control);
}

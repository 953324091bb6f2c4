package io.deltajdbc.engine.run;

import io.deltajdbc.engine.duckdb.RawChunk;
import io.deltajdbc.engine.duckdb.RawScalarFunction;
import io.deltajdbc.engine.duckdb.RawVector;
import io.deltajdbc.engine.render.Host;
import io.deltajdbc.engine.vector.VectorReader;
import io.deltajdbc.engine.vector.VectorWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls a function's body for each row of a chunk. */
final class JavaFunction implements RawScalarFunction {
    private final Host.Signature signature;
    private final Failures failures;

    JavaFunction(Host.Signature signature, Failures failures) {
        this.signature = signature;
        this.failures = failures;
    }

    @Override
    public void apply(RawChunk arguments, RawVector result) {
        int rows = arguments.size();
        List<VectorReader> readers = VectorReader.ofColumns(arguments, signature.parameters());
        VectorWriter writer = new VectorWriter(result, signature.result(), rows);
        for (int row = 0; row < rows; row++) {
            writer.add(call(readers, row));
        }
        writer.finish();
    }

    private @Nullable Object call(List<VectorReader> readers, int row) {
        List<@Nullable Object> values = new ArrayList<>(readers.size());
        for (VectorReader reader : readers) {
            Object value = reader.get(row);
            if (value == null && signature.implementation().strict()) {
                return null;
            }
            values.add(value);
        }
        return signature.implementation().body().apply(values);
    }

    @Override
    public String report(Throwable failure) {
        return failures.report(failure);
    }

    @Override
    public boolean isDeterministic() {
        return signature.deterministic();
    }
}

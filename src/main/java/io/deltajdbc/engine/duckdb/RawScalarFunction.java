package io.deltajdbc.engine.duckdb;

/** A scalar function in Java. It is called on any of the database's threads, and for NULL arguments too. */
public interface RawScalarFunction {
    void apply(RawChunk arguments, RawVector result);

    /** The message with which the query fails. */
    String report(Throwable failure);

    boolean isDeterministic();
}

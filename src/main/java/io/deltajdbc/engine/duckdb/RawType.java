package io.deltajdbc.engine.duckdb;

/** A native type. */
public interface RawType extends AutoCloseable {
    int id();

    int precision();

    int scale();

    long fieldCount();

    @Override
    void close();
}

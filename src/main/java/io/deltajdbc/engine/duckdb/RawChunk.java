package io.deltajdbc.engine.duckdb;

/** Some rows as a vector for each column, in native memory that another owns. */
public interface RawChunk {
    int capacity();

    int size();

    void setSize(int rows);

    RawVector vector(int column);
}

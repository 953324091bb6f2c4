/**
 * CSV, JSON and Parquet files as relations, for {@code read_files} and file views. A file is read as its author meant
 * it or refused with the option that settles the doubt. Uses {@code plan}, {@code engine} and {@code storage}.
 */
@NullMarked
package io.deltajdbc.load;

import org.jspecify.annotations.NullMarked;

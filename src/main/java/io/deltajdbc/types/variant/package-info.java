/**
 * Parquet's binary encoding of VARIANT values. In the executor a variant is one BLOB: its metadata, then its value.
 * Values are built by parquet-variant. Of the driver, it uses only {@code types} and {@code error}.
 */
@NullMarked
package io.deltajdbc.types.variant;

import org.jspecify.annotations.NullMarked;

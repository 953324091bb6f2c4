/**
 * Parquet files as records of JSON values, for checkpoints. parquet-hadoop writes them. Reading takes only the file
 * structures and the rare encodings from the library, because a table's first row waits for its checkpoint. In a new
 * JVM, a small checkpoint takes this reader 100 ms of CPU and 220 classes, parquet-column's record reader 240 ms and
 * 700, and ParquetFileReader 460 ms and 1,500. Nothing here loads Hadoop.
 */
@NullMarked
package io.deltajdbc.log.parquet;

import org.jspecify.annotations.NullMarked;

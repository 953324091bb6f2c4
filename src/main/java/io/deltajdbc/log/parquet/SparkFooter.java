package io.deltajdbc.log.parquet;

/**
 * The footer entry by which Spark tells a file's calendar. Without it, Spark 3 refuses to read a date before 1582 or a
 * timestamp before 1900. Any version from 3.1 on says that they are in today's calendar.
 */
public final class SparkFooter {
    public static final String VERSION_KEY = "org.apache.spark.version";
    public static final String VERSION = "3.5.0";

    private SparkFooter() {}
}

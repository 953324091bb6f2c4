package io.deltajdbc.storage.remote;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.storage.Location;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The supported object stores, each with its Hadoop connector and the defaults that we override. */
enum StoreKind {
    S3(
            List.of("s3a", "s3"),
            "org.apache.hadoop.fs.s3a.S3AFileSystem",
            "fs.s3a.access.key and fs.s3a.secret.key",
            "fs.s3a.endpoint",
            Map.of(
                    "fs.s3.impl", "org.apache.hadoop.fs.s3a.S3AFileSystem",
                    // The default stream reads ahead by its own guess of which columns are wanted.
                    "fs.s3a.input.stream.type", "classic",
                    // The SDK's attempts multiply with the connector's, and the defaults add up to minutes.
                    "fs.s3a.attempts.maximum", "2",
                    "fs.s3a.retry.limit", "3",
                    "fs.s3a.retry.interval", "200ms",
                    "fs.s3a.retry.throttle.limit", "7",
                    "fs.s3a.connection.establish.timeout", "15s",
                    "fs.s3a.connection.timeout", "60s")),
    AZURE(
            List.of("abfss", "abfs"),
            "org.apache.hadoop.fs.azurebfs.AzureBlobFileSystem",
            "fs.azure.account.auth.type and its key or token",
            "the account's name",
            Map.of(
                    "fs.azure.io.retry.max.retries",
                    "4",
                    "fs.azure.io.retry.min.backoff.interval",
                    "200",
                    "fs.azure.io.retry.backoff.interval",
                    "300",
                    // The other client cannot speak plain HTTP, and the default mode wants OpenSSL.
                    "fs.azure.networking.library",
                    "JDK_HTTP_URL_CONNECTION",
                    "fs.azure.ssl.channel.mode",
                    "Default_JSSE",
                    "fs.azure.enable.readahead",
                    "false",
                    "fs.azure.enable.readahead.v2",
                    "false")),
    GOOGLE(
            List.of("gs"),
            "org.apache.hadoop.fs.gs.GoogleHadoopFileSystem",
            "fs.gs.auth.type and its key file",
            "the network",
            Map.of("fs.gs.inputstream.fadvise", "RANDOM")),
    HDFS(
            List.of("hdfs"),
            "org.apache.hadoop.hdfs.DistributedFileSystem",
            "the user's permissions",
            "the host and the port",
            Map.of("ipc.client.connect.max.retries", "2", "ipc.client.connect.max.retries.on.timeouts", "2"));

    private final List<String> schemes;
    private final String connector;
    private final String credentials;
    private final String address;
    private final Map<String, String> defaults;

    StoreKind(
            List<String> schemes, String connector, String credentials, String address, Map<String, String> defaults) {
        this.schemes = schemes;
        this.connector = connector;
        this.credentials = credentials;
        this.address = address;
        this.defaults = defaults;
    }

    /** Refuses a location that this jar cannot reach. */
    static StoreKind of(Location location) {
        StoreKind kind = Arrays.stream(values())
                .filter(candidate -> candidate.schemes.contains(location.scheme()))
                .findFirst()
                .orElseThrow(() -> ErrorCode.NOT_SUPPORTED.exception(
                        "%s is not a local path, and the scheme `%s` is not supported. Use a local folder, or s3a, s3, abfss, gs or hdfs.",
                        location, location.scheme()));
        if (StoreKind.class.getResource('/' + kind.connector.replace('.', '/') + ".class") == null) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "%s needs Hadoop's connector for %s://, which is not on the class path. Use delta-jdbc-cloud.jar in place of delta-jdbc.jar.",
                    location, location.scheme());
        }
        if (kind != HDFS && location.authority().isEmpty()) {
            throw ErrorCode.INVALID_ARGUMENT.exception(
                    "%s names no bucket or container. Put one after %s://.", location, location.scheme());
        }
        return kind;
    }

    /** What to check when access is denied. */
    String credentials() {
        return credentials;
    }

    /** What to check when nothing answers. */
    String address() {
        return address;
    }

    Map<String, String> defaults() {
        return defaults;
    }
}

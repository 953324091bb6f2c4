package io.deltajdbc.log.action;

/** A file that holds some of a V2 checkpoint's file actions. */
public record Sidecar(String path, long size, long modificationTime) implements Action {}

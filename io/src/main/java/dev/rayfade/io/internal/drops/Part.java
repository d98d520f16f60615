package dev.rayfade.io.internal.drops;

import java.io.Serializable;

/**
 * A finished part. It is serializable so that Spark can return it from a task.
 *
 * @param sha256 the file's checksum in hexadecimal
 * @param kept whether an earlier run had made it
 * @param seconds the time spent in drawing and summing
 */
public record Part(int number, long bytes, String sha256, boolean kept, double seconds) implements Serializable {}

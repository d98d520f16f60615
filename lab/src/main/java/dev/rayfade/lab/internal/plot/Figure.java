package dev.rayfade.lab.internal.plot;

/** One experiment: its number, such as 4.11, a sentence on what it shows, its numbers and its plot. */
public record Figure(String id, String caption, String csv, LinePlot plot) {}

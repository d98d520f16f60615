package dev.rayfade.jobs.internal.settings;

import java.util.List;

/** What a setting is about. That decides which jobs take it, where a link file may hold it, and if it is recorded. */
public enum Scope {
    /** Which end sends and from how many antennas. A link file's ports say that. */
    DIRECTION,
    /** Which drop is used. */
    CHANNEL,
    /** The options of the models. */
    MODEL,
    /** Where and how the arithmetic runs. */
    ENGINE,
    /** What happens to one link's output. */
    IMPAIRMENT,
    /** What a receiver adds to the sum of its links. */
    NOISE,
    /** What the samples are. */
    SAMPLES,
    /** How a file's samples are read. */
    RECORDING,
    /** The times at which a channel is sampled. */
    TIMES,
    /** The content of a drops folder. */
    DROPS,
    /** How a stream runs. */
    LIVE,
    /** Files and the like, which each job picks one by one. */
    OTHER;

    /** Those that shape an output's samples, given the drop. A SigMF output records them, and none may name a file. */
    public static final List<Scope> RECORDED = List.of(ENGINE, IMPAIRMENT, NOISE, SAMPLES, RECORDING);
}

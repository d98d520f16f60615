package dev.rayfade.channel;

/** Which end transmits. */
public enum Link {
    /** The base station transmits and the mobile receives. */
    DOWNLINK,
    /** The mobile transmits: the transpose of the downlink. */
    UPLINK
}

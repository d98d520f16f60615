package dev.rayfade.model;

/** A family of path-loss formulas. */
public enum PathLossModel {
    /** COST 231 as in TR 25.996: Hata for macro cells, Walfisch-Ikegami for micro cells and for line of sight. */
    COST231,
    /** SCME's default: the TR's values at 1.9 GHz, and 8 dB more from 3.5 GHz up. Heights have no effect. */
    SCME,
    /** SCME's alternative for short ranges, with the same 8 dB. Heights have no effect. */
    SCME_SHORT_RANGE
}

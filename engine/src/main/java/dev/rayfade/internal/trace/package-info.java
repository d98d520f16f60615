/** Channels that were recorded elsewhere, as gains at evenly spaced times. */
@NullMarked
package dev.rayfade.internal.trace;

import org.jspecify.annotations.NullMarked;

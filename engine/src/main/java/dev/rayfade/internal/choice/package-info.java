/** Picks the device that work runs on, checks its answers, and times it. Not for use outside Rayfade. */
@NullMarked
package dev.rayfade.internal.choice;

import org.jspecify.annotations.NullMarked;

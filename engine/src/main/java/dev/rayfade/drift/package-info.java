/** Follows a drifting channel through time. Not for applications: it may change in any release. */
@NullMarked
package dev.rayfade.drift;

import org.jspecify.annotations.NullMarked;

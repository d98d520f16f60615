/** Runs drifting drops on back ends that know only fixed rays. Not for applications: it may change in any release. */
@NullMarked
package dev.rayfade.drift;

import org.jspecify.annotations.NullMarked;

/**
 * Runs channels that change on back ends that know only fixed rays. Not for applications: it may change in any release.
 */
@NullMarked
package dev.rayfade.internal.timeline;

import org.jspecify.annotations.NullMarked;

/** Helpers shared between Rayfade's own modules. Not for applications: it may change in any release. */
@NullMarked
package dev.rayfade.internal;

import org.jspecify.annotations.NullMarked;

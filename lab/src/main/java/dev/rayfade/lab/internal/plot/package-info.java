/** Line plots and their axes. Not for applications: it may change in any release. */
@NullMarked
package dev.rayfade.lab.internal.plot;

import org.jspecify.annotations.NullMarked;

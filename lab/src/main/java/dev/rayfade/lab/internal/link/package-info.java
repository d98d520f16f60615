/** Bit error rates as tables and plots. Not for applications: it may change in any release. */
@NullMarked
package dev.rayfade.lab.internal.link;

import org.jspecify.annotations.NullMarked;

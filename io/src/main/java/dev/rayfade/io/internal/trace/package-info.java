/** Reads traces from NumPy and MATLAB files, a few times at once. */
@NullMarked
package dev.rayfade.io.internal.trace;

import org.jspecify.annotations.NullMarked;

/** The library's entry points: {@link dev.rayfade.Emulator} and {@link dev.rayfade.Coefficients}. */
@NullMarked
package dev.rayfade;

import org.jspecify.annotations.NullMarked;

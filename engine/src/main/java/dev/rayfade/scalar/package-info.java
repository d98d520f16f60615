/** The exact reference back end. Not for applications: reach it through the name {@code scalar}. */
@NullMarked
package dev.rayfade.scalar;

import org.jspecify.annotations.NullMarked;

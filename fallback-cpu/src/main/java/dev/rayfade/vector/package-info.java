/** The Vector API back end. Not for applications: reach it through the name {@code vector}. */
@NullMarked
package dev.rayfade.vector;

import org.jspecify.annotations.NullMarked;

/** File helpers that Rayfade's modules share. Not part of the public API. */
@NullMarked
package dev.rayfade.io.internal;

import org.jspecify.annotations.NullMarked;

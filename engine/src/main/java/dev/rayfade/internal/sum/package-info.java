/** What the back ends share in summing rays at evenly spaced times. Not part of the public API. */
@NullMarked
package dev.rayfade.internal.sum;

import org.jspecify.annotations.NullMarked;

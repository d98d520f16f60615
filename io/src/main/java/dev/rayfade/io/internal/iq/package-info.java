/** The containers of IQ samples. Not for use outside Rayfade. */
@NullMarked
package dev.rayfade.io.internal.iq;

import org.jspecify.annotations.NullMarked;

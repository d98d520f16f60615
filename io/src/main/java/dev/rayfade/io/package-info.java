/** Files and pipes: {@link dev.rayfade.io.IqFiles}, {@link dev.rayfade.io.DropFiles} and NumPy export. */
@NullMarked
package dev.rayfade.io;

import org.jspecify.annotations.NullMarked;

/** Live streams over ZeroMQ and pipes. Public only for Rayfade's other modules; it may change in any release. */
@NullMarked
package dev.rayfade.io.internal.stream;

import org.jspecify.annotations.NullMarked;

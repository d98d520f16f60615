/** JMH benchmarks, and the command that runs them. Not for applications. */
@NullMarked
package dev.rayfade.bench;

import org.jspecify.annotations.NullMarked;

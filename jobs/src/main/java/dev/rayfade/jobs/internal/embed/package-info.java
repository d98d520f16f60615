/** The jobs on arrays in memory, for the Python package, which ships with these very jars. */
@NullMarked
package dev.rayfade.jobs.internal.embed;

import org.jspecify.annotations.NullMarked;

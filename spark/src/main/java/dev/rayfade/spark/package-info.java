/** The {@code drops} command as a Spark job. */
@NullMarked
package dev.rayfade.spark;

import org.jspecify.annotations.NullMarked;

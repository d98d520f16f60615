/** Makes, resumes and reads a drops folder, for the command line and for Spark. Not part of the public API. */
@NullMarked
package dev.rayfade.io.internal.drops;

import org.jspecify.annotations.NullMarked;

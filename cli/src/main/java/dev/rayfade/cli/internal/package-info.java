/** What the Spark job shares with the command line. Not part of the public API. */
@NullMarked
package dev.rayfade.cli.internal;

import org.jspecify.annotations.NullMarked;

/** The command line. Other modules add commands through {@link dev.rayfade.cli.Subcommand}. */
@NullMarked
package dev.rayfade.cli;

import org.jspecify.annotations.NullMarked;

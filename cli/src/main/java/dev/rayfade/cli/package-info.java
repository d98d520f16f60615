/** The {@code rayfade} command. Its options and files stay compatible between releases; its classes do not. */
@NullMarked
package dev.rayfade.cli;

import org.jspecify.annotations.NullMarked;

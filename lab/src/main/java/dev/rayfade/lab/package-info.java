/** Test signals and plots. */
@NullMarked
package dev.rayfade.lab;

import org.jspecify.annotations.NullMarked;

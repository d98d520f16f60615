/** Test signals, and the spreads of a drop. */
@NullMarked
package dev.rayfade.lab;

import org.jspecify.annotations.NullMarked;

/** One channel's statistics as text, and its picture. */
@NullMarked
package dev.rayfade.lab.inspect;

import org.jspecify.annotations.NullMarked;

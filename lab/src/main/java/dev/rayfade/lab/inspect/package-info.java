/** The statistics and the picture of one channel. */
@NullMarked
package dev.rayfade.lab.inspect;

import org.jspecify.annotations.NullMarked;

/** Arrays in the files of MATLAB and NumPy, read where they lie. */
@NullMarked
package dev.rayfade.io.internal.arrays;

import org.jspecify.annotations.NullMarked;

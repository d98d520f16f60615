/** Spatial and temporal correlation: in closed form, summed over rays, and measured from coefficients. */
@NullMarked
package dev.rayfade.lab.internal.correlation;

import org.jspecify.annotations.NullMarked;

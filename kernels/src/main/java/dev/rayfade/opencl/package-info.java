/** The OpenCL back end. Not for applications: reach it through the name {@code opencl}. */
@NullMarked
package dev.rayfade.opencl;

import org.jspecify.annotations.NullMarked;

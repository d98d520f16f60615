/** Our models beside the standards' calibration tables. Not for applications: it may change in any release. */
@NullMarked
package dev.rayfade.lab.internal.validation;

import org.jspecify.annotations.NullMarked;

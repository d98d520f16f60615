/** What back ends implement, and the plans that they share. Not for applications: it may change in any release. */
@NullMarked
package dev.rayfade.spi;

import org.jspecify.annotations.NullMarked;

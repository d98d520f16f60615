/**
 * The library's entry points: {@link dev.rayfade.Emulator} and {@link dev.rayfade.Coefficients}.
 *
 * <p>Throughout the library, a value out of range throws {@link dev.rayfade.BadInputException}. A null throws {@link
 * NullPointerException}, unless the parameter is marked as nullable.
 *
 * <p>A later release may add constants to an enum, default methods to an interface and components to a record, whose
 * present constructors then stay. So give a switch over an enum a default, and use accessors, not record patterns.
 */
@NullMarked
package dev.rayfade;

import org.jspecify.annotations.NullMarked;

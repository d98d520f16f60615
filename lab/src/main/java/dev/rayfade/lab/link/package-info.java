/** The bit error rate of an OFDM link through the emulator. */
@NullMarked
package dev.rayfade.lab.link;

import org.jspecify.annotations.NullMarked;

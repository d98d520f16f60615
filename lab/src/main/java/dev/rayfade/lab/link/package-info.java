/** An uncoded OFDM link through the emulator, and its bit error rate. */
@NullMarked
package dev.rayfade.lab.link;

import org.jspecify.annotations.NullMarked;

/** What a channel is: drops as they are drawn or stored, and the rays that they compile to. */
@NullMarked
package dev.rayfade.channel;

import org.jspecify.annotations.NullMarked;

/** The table of settings, and how they are read. Not for applications: it may change in any release. */
@NullMarked
package dev.rayfade.jobs.internal.settings;

import org.jspecify.annotations.NullMarked;

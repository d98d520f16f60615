/** The channel models by name, with their settings. Not for applications: it may change in any release. */
@NullMarked
package dev.rayfade.jobs.internal.models;

import org.jspecify.annotations.NullMarked;

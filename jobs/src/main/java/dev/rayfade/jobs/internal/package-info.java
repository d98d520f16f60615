/** What the jobs share with the commands and with Spark. Not for applications: it may change in any release. */
@NullMarked
package dev.rayfade.jobs.internal;

import org.jspecify.annotations.NullMarked;

/**
 * Whole jobs, as the commands do them: {@link dev.rayfade.jobs.FileJob}, {@link dev.rayfade.jobs.DropsJob} and {@link
 * dev.rayfade.jobs.LiveJob}. Each is described by {@link dev.rayfade.jobs.Settings}, whose names are the command's
 * options. A wrong setting throws {@link dev.rayfade.BadInputException}, and names it as the command line would.
 */
@NullMarked
package dev.rayfade.jobs;

import org.jspecify.annotations.NullMarked;

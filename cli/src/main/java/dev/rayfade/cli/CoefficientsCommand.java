package dev.rayfade.cli;

import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.CoefficientsJob;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;

final class CoefficientsCommand extends Command {
    CoefficientsCommand() {
        super(
                "Write a channel's path gains over time as a NumPy array.",
                Vocabulary.COEFFICIENTS_JOB.and(Table.OUTPUT.described(
                        "FILE", "The .npy file, complex64 [rx, tx, path, time]; - for standard output. Required.")));
    }

    @Override
    int run(Settings flags, Console console) {
        CoefficientsJob.run(flags, console);
        return 0;
    }
}

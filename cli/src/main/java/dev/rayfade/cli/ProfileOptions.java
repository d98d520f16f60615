package dev.rayfade.cli;

import static dev.rayfade.cli.ModelOption.number;

import dev.rayfade.model.ProfileModel;
import java.util.List;
import java.util.stream.Stream;

/** The options that tapped and clustered delay lines share. */
final class ProfileOptions {
    private static final ModelOption<Double> DOPPLER =
            number("--doppler", "HZ", "The largest Doppler shift, instead of --speed.");
    private static final ModelOption<Double> DELAY_SPREAD =
            ModelOption.delay("--delay-spread-ns", "For tdl-a to cdl-e: the RMS delay spread (default 100).");

    private ProfileOptions() {}

    /** Returns the shared options, followed by a family's own. */
    static List<ModelOption<?>> and(List<ModelOption<?>> own) {
        return Stream.concat(
                        Stream.of(
                                ModelOption.SPEED,
                                DOPPLER,
                                ModelOption.CARRIER,
                                DELAY_SPREAD,
                                LinkModels.K_FACTOR,
                                ScmOptions.BS_SPACING,
                                ScmOptions.MS_SPACING),
                        own.stream())
                .toList();
    }

    static void apply(ModelSettings settings, ProfileModel<?> model) {
        if (settings.has(DOPPLER)) {
            settings.refuse(ModelOption.SPEED, "with --doppler; give one of them");
        }
        settings.apply(ModelOption.SPEED, model::speedKmh);
        settings.apply(DOPPLER, model::dopplerHz);
        settings.apply(ModelOption.CARRIER, model::carrierHz);
        settings.apply(DELAY_SPREAD, ns -> model.delaySpreadSeconds(ns / 1e9));
        settings.apply(LinkModels.K_FACTOR, model::kFactorDb);
    }
}

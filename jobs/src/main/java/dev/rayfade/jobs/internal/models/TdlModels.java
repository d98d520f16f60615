package dev.rayfade.jobs.internal.models;

import static dev.rayfade.jobs.internal.models.ModelOptions.choice;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.internal.Names;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Values;
import dev.rayfade.model.AngleSpectrum;
import dev.rayfade.model.ChannelModel;
import dev.rayfade.model.CorrelationLevel;
import dev.rayfade.model.CorrelationMatrix;
import dev.rayfade.model.LinkModel;
import dev.rayfade.model.Scm;
import dev.rayfade.model.Tdl;
import dev.rayfade.model.TdlModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The tapped delay lines of LTE and NR, and the Kronecker model on any delay profile. */
final class TdlModels implements ModelFamily {
    private static final String KRONECKER = "kronecker";
    private static final Pattern COMPLEX = Pattern.compile("(.*?[\\d.])??([+-]?[\\d.]+(?:[eE][+-]?\\d+)?)[ij]");

    private static final Setting<CorrelationLevel> LEVEL =
            choice("correlation", CorrelationLevel.class, "The standards' MIMO correlation (default low).");
    private static final Setting<String> PROFILE_OF = Setting.of(
            "profile-of",
            "NAME",
            "For kronecker: take the delays and powers of ped-a, veh-a, ped-b or flat.",
            name -> name.toLowerCase(Locale.ROOT));
    private static final End BS = new End(
            matrixOption("bs-matrix", "base station"),
            ScmOptions.BS_SPACING,
            LinkModels.BS_SPECTRUM,
            LinkModels.BS_SPREAD,
            LinkModels.AOD);
    private static final End MS = new End(
            matrixOption("ms-matrix", "mobile"),
            ScmOptions.MS_SPACING,
            LinkModels.MS_SPECTRUM,
            LinkModels.MS_SPREAD,
            LinkModels.AOA);

    @Override
    public Map<String, String> models() {
        Map<String, String> models = new LinkedHashMap<>();
        for (String name : Tdl.names()) {
            String source =
                    name.startsWith("tdl-") ? "TR 38.901" : name.startsWith("tdl") ? "TS 38.101-4" : "TS 36.101";
            models.put(
                    name,
                    source + " tapped delay line" + (name.matches("tdl-[de]") ? " with line of sight" : "")
                            + ", 3 km/h");
        }
        models.put(KRONECKER, "Rayleigh taps from --profile, --profile-of or --path-delays-ns, with your correlation");
        return models;
    }

    @Override
    public List<Setting<?>> options() {
        return ProfileOptions.and(List.of(
                LEVEL,
                BS.matrix,
                MS.matrix,
                BS.spectrum,
                MS.spectrum,
                BS.spread,
                MS.spread,
                BS.angle,
                MS.angle,
                LinkModels.LOS_AOD,
                LinkModels.LOS_AOA,
                PROFILE_OF,
                LinkModels.DELAYS,
                LinkModels.POWERS));
    }

    @Override
    public ChannelModel create(String name, ModelSettings settings) {
        TdlModel model = name.equals(KRONECKER) ? own(settings) : Tdl.named(name);
        ProfileOptions.apply(settings, model);
        boolean direct = settings.has(LinkModels.K_FACTOR) || name.matches("tdl-[de]");
        if (BS.given(settings) && MS.given(settings)) {
            settings.refuse(LEVEL, "when both ends have a correlation of their own");
        }
        CorrelationLevel level = settings.get(LEVEL).orElse(CorrelationLevel.LOW);
        model.antennas(
                BS.correlation(settings, settings.bsAntennas(), direct, level::bs),
                MS.correlation(settings, settings.msAntennas(), direct, level::ms));
        if (!direct) {
            Stream.of(LinkModels.LOS_AOD, LinkModels.LOS_AOA)
                    .forEach(option -> settings.refuse(option, "without a direct ray; give --k-factor"));
        }
        return model.bsSpacingWavelengths(settings.get(BS.spacing).orElse(0.5))
                .msSpacingWavelengths(settings.get(MS.spacing).orElse(0.5))
                .directAodDegrees(settings.get(LinkModels.LOS_AOD).orElse(0.0))
                .directAoaDegrees(settings.get(LinkModels.LOS_AOA).orElse(0.0));
    }

    private static TdlModel own(ModelSettings settings) {
        Optional<LinkModel> named = settings.map(PROFILE_OF, name -> switch (name) {
            case "ped-a" -> Scm.pedA();
            case "veh-a" -> Scm.vehA();
            case "ped-b" -> Scm.pedB();
            case "flat" -> Scm.flat();
            default -> throw Names.unknown("profile", name, List.of("ped-a", "veh-a", "ped-b", "flat"));
        });
        if (named.isPresent()) {
            List<ChannelPath> paths = named.get().drop(0).paths();
            return Tdl.custom(
                    paths.stream().mapToDouble(ChannelPath::delaySeconds).toArray(),
                    paths.stream()
                            .mapToDouble(path -> 10 * StrictMath.log10(path.power()))
                            .toArray());
        }
        if (!settings.has(LinkModels.DELAYS) || !settings.has(LinkModels.POWERS)) {
            throw new BadInputException(
                    "kronecker needs --profile FILE, --profile-of NAME, or --path-delays-ns with --path-powers-db");
        }
        return LinkModels.profile(settings, Tdl::custom);
    }

    private static Setting<CorrelationMatrix> matrixOption(String name, String who) {
        return Setting.of(
                name,
                "LIST",
                "The " + who + "'s correlation, row by row, such as 1,0.3+0.2j,0.3-0.2j,1.",
                text -> CorrelationMatrix.of(Stream.of(text.replace(" ", "").split("[,;]", -1))
                        .flatMapToDouble(TdlModels::complex)
                        .toArray()));
    }

    private static DoubleStream complex(String text) {
        Matcher parts = COMPLEX.matcher(text);
        return parts.matches()
                ? DoubleStream.of(
                        parts.group(1) == null ? 0 : Values.number(parts.group(1)), Values.number(parts.group(2)))
                : DoubleStream.of(Values.number(text), 0);
    }

    /** The ways to give one end's correlation. */
    private record End(
            Setting<CorrelationMatrix> matrix,
            Setting<Double> spacing,
            Setting<AngleSpectrum> spectrum,
            Setting<Double> spread,
            Setting<double[]> angle) {
        boolean given(ModelSettings settings) {
            return settings.has(matrix) || settings.has(spectrum) || settings.has(spread);
        }

        CorrelationMatrix correlation(
                ModelSettings settings, int antennas, boolean direct, IntFunction<CorrelationMatrix> standard) {
            if (settings.has(matrix) || !given(settings)) {
                Stream.of(spectrum, spread, angle)
                        .forEach(option -> settings.refuse(
                                option, settings.has(matrix) ? "with " + matrix.flag() : "without " + spread.flag()));
                if (!direct) {
                    settings.refuse(spacing, "without an angle spectrum or a direct ray");
                }
                return settings.map(matrix, given -> sized(given, antennas)).orElseGet(() -> standard.apply(antennas));
            }
            double wavelengths = settings.get(spacing).orElse(0.5);
            if (settings.get(spectrum).orElse(AngleSpectrum.LAPLACIAN) == AngleSpectrum.UNIFORM) {
                Stream.of(spread, angle).forEach(option -> settings.refuse(option, "on a uniform spectrum"));
                return CorrelationMatrix.uniform(antennas, wavelengths);
            }
            double[] mean = settings.get(angle).orElse(new double[] {0});
            if (mean.length != 1 || !settings.has(spread)) {
                throw new BadInputException(
                        "a Laplacian spectrum takes " + spread.flag() + ", and one " + angle.flag() + " for all taps");
            }
            return CorrelationMatrix.laplacian(
                    antennas, wavelengths, mean[0], settings.get(spread).orElseThrow());
        }

        private static CorrelationMatrix sized(CorrelationMatrix given, int antennas) {
            if (given.antennas() != antennas) {
                throw new BadInputException("the matrix is for " + given.antennas() + " antennas, but that end has "
                        + antennas + "; set --tx or --rx");
            }
            return given;
        }
    }
}

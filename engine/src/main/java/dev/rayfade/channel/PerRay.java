package dev.rayfade.channel;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Doubles;
import java.util.ArrayList;
import java.util.List;

/** Values of which a drop has a list for each path, with one for each ray. */
final class PerRay {
    private PerRay() {}

    /** Returns an immutable copy of values that lie in a range. */
    static List<List<Double>> checked(String name, List<List<Double>> values, double min, double max) {
        List<List<Double>> copies = new ArrayList<>(values.size());
        for (List<Double> path : values) {
            Doubles copy = Doubles.of(path);
            for (double value : copy.values) {
                Check.range(name, value, min, max);
            }
            copies.add(copy);
        }
        return List.copyOf(copies);
    }

    static void checkFits(String name, List<List<Double>> values, List<ChannelPath> paths) {
        boolean fit = values.size() == paths.size();
        for (int path = 0; fit && path < paths.size(); path++) {
            fit = values.get(path).size() == paths.get(path).subPaths().size();
        }
        if (!fit) {
            throw new BadInputException("there must be one " + name + " for every ray of every path");
        }
    }
}

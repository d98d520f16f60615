package dev.rayfade.io.internal.drops;

import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.SubPaths;

/**
 * The axes that all drops of a model share.
 *
 * @param rays the most rays in a path
 * @param weighted whether rays have unequal weights, or some paths fewer rays than others
 * @param ragged whether drops may have fewer paths
 */
record Shape(int rx, int tx, int paths, int rays, boolean weighted, boolean ragged) {
    private static final int CLUSTER_RAYS = 20;

    static Shape of(Drop drop) {
        int rays = 0;
        boolean weighted = false;
        for (ChannelPath path : drop.paths()) {
            weighted |= rays != 0 && rays != path.subPaths().size();
            rays = Math.max(rays, path.subPaths().size());
            weighted |= SubPaths.of(path.subPaths()).weighted;
        }
        return new Shape(drop.rxAntennas(), drop.txAntennas(), drop.paths().size(), rays, weighted, false);
    }

    /** Returns the shape of a model whose drops have up to so many paths, with up to a whole cluster's rays. */
    Shape padded(int mostPaths) {
        return new Shape(rx, tx, mostPaths, Math.max(rays, CLUSTER_RAYS), true, true);
    }

    static boolean polarised(Drop drop) {
        return SubPaths.of(drop.paths().get(0).subPaths()).polarDegrees != null;
    }

    /** Tells whether a drop of another shape fits into arrays of this one. */
    boolean holds(Shape other) {
        return rx == other.rx
                && tx == other.tx
                && (ragged ? paths >= other.paths : paths == other.paths)
                && (weighted ? rays >= other.rays : rays == other.rays && !other.weighted);
    }

    int pairs() {
        return rx * tx;
    }
}

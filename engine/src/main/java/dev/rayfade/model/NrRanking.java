package dev.rayfade.model;

import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.SubPath;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.NamedValues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One mobile and all of a network's sectors, the strongest first. */
final class NrRanking {
    private static final int IMAGES_PER_SITE = 7;

    private final NrModel model;
    private final long number;
    private final NrNetwork.Mobile given;
    private final List<Candidate> ranked = new ArrayList<>();
    private final Drop serving;

    private record Candidate(int site, int sector, Panel.Orientation orientation, NrLink link, double gainDb) {}

    NrRanking(NrNetwork network, long number, NrNetwork.Mobile given, NrMobile mobile, List<NrNetwork.Image> images) {
        this.number = number;
        this.given = given;
        model = network.model;
        for (int index = 0; index < images.size(); index++) {
            NrNetwork.Site site = network.sites().get(index);
            Point offset = images.get(index).offset();
            NrLink link = new NrLink(
                    model,
                    mobile,
                    index * IMAGES_PER_SITE + images.get(index).number(),
                    offset.lengthMetres(),
                    offset.azimuthDegrees(),
                    site.heightMetres());
            Panel.Orientation any = site.sectors().get(0);
            Drop.Builder rays = network.attachment == NrNetwork.Attachment.RAYS
                    ? new NrRays(link).sector(0, any)
                    : straightLine(link, any);
            double[] powers = Channels.sectorPowers(rays.build(), site.sectors());
            for (int sector = 0; sector < powers.length; sector++) {
                double gainDb = link.shadowingDb - link.lossDb() + NrModel.limitedDb(Decibels.of(powers[sector]));
                ranked.add(new Candidate(index, sector, site.sectors().get(sector), link, gainDb));
            }
        }
        ranked.sort(Comparator.comparingDouble(candidate -> -candidate.gainDb()));
        if (network.attachment == NrNetwork.Attachment.PATH_LOSS) {
            ranked.sort(Comparator.comparingDouble(candidate -> candidate.link().pathLossDb));
        }
        serving = model.levelled(draw(0), ranked.get(0).link());
    }

    Drop drop(int rank) {
        if (rank == 0) {
            return serving;
        }
        NrLink own = ranked.get(rank).link();
        NrLink best = ranked.get(0).link();
        double relativeDb = own.shadowingDb - own.lossDb() - (best.shadowingDb - best.lossDb());
        return draw(rank)
                .gainDb(NrModel.limitedDb(serving.gainDb() + relativeDb))
                .build();
    }

    /** Returns a link whose direct ray has all the power. */
    private Drop.Builder straightLine(NrLink link, Panel.Orientation sector) {
        List<List<Double>> level = List.of(List.of(90.0));
        return model.builder(link, sector, level, level)
                .paths(List.of(new ChannelPath(0, 0, List.of(new SubPath(0, 0, 0)))))
                .lineOfSight(link.directRay(Check.MAX_POWER));
    }

    private Drop.Builder draw(int rank) {
        Candidate own = ranked.get(rank);
        double others = 0;
        for (int other = 0; other < ranked.size(); other++) {
            others += other == rank ? 0 : Decibels.toLinear(ranked.get(other).gainDb() - own.gainDb());
        }
        NamedValues values = own.link().describe(own.orientation().bearingDegrees());
        values.add("mobile", number);
        values.add("x_m", given.xMetres());
        values.add("y_m", given.yMetres());
        values.add("link_rank", rank);
        values.add("site", own.site());
        values.add("sector", own.sector());
        values.add("coupling_loss_db", -own.gainDb());
        values.add("sir_db", NrModel.limitedDb(-Decibels.of(others)));
        Drop.Builder drop =
                new NrRays(own.link()).sector(own.sector(), own.orientation()).largeScale(values);
        if (!Double.isNaN(given.speedKmh())) {
            drop.speedMps(given.speedKmh() / 3.6);
        }
        return Double.isNaN(given.directionDegrees()) ? drop : drop.directionDegrees(given.directionDegrees());
    }
}

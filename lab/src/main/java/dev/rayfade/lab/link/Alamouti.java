package dev.rayfade.lab.link;

/** Sends [s₁, s₂]/√2 and then, on the same carrier of the next OFDM symbol, [−s₂*, s₁*]/√2 (Alamouti, 1998). */
final class Alamouti implements Codec {
    private static final double AMPLITUDE = Math.sqrt(0.5);

    private final Response channel;
    private final int cells;
    private final int carriers;

    Alamouti(Response channel, int cells, int carriers) {
        this.channel = channel;
        this.cells = cells;
        this.carriers = carriers;
    }

    @Override
    public double[] encode(double[] data) {
        double[] grid = new double[4 * cells];
        for (int i = 0; i < data.length; i += 4) {
            int first = 4 * firstCell(i / 4);
            int second = first + 4 * carriers;
            for (int part = 0; part < 4; part++) {
                grid[first + part] = AMPLITUDE * data[i + part];
            }
            grid[second] = -grid[first + 2];
            grid[second + 1] = grid[first + 3];
            grid[second + 2] = grid[first];
            grid[second + 3] = -grid[first + 1];
        }
        return grid;
    }

    @Override
    public double[] combine(double[] received) {
        double[] matched = channel.matched(received, cells);
        double[] combined = new double[2 * cells];
        for (int i = 0; i < combined.length; i += 4) {
            int first = firstCell(i / 4);
            int second = first + carriers;
            double scale1 = Codec.inverse(AMPLITUDE * (channel.power(first, 0) + channel.power(second, 1)));
            double scale2 = Codec.inverse(AMPLITUDE * (channel.power(first, 1) + channel.power(second, 0)));
            combined[i] = scale1 * (matched[4 * first] + matched[4 * second + 2]);
            combined[i + 1] = scale1 * (matched[4 * first + 1] - matched[4 * second + 3]);
            combined[i + 2] = scale2 * (matched[4 * first + 2] - matched[4 * second]);
            combined[i + 3] = scale2 * (matched[4 * first + 3] + matched[4 * second + 1]);
        }
        return combined;
    }

    private int firstCell(int block) {
        return block + block / carriers * carriers;
    }
}

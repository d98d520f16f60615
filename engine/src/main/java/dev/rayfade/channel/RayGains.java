package dev.rayfade.channel;

/** One way to give a drop's rays their gains. {@link DropCompiler} walks the rays and asks. */
interface RayGains {
    /**
     * Writes a ray's gains, and returns the cosine of its angle with the direction of travel.
     *
     * @param path the number of its path
     * @param index its number in that path; −1 for the direct ray
     * @param power its linear power, before patterns and slants
     * @param gain {@code [ms antenna][bs antenna][re, im]}
     */
    double fill(int path, int index, SubPath ray, double power, double[] gain);

    /** Returns a ray's power gain, averaged over the antenna pairs and over its phases. */
    double meanGain(int path, int index, SubPath ray);
}

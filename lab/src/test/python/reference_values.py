"""Prints the values that Rayfade is held against, from the formulas of 3GPP TR 25.996 and of detection theory.

It needs NumPy alone, and shares no code with Rayfade. Name some of the tables, or none for all:
    python3 reference_values.py correlation spreads magnitudes ber
"""

import math
import sys

import numpy as np

rng = np.random.default_rng(0)
# TR 25.996 table 5.2, by angle spread in degrees.
HALVES = {
    2: [0.0894, 0.2826, 0.4984, 0.7431, 1.0257, 1.3594, 1.7688, 2.2961, 3.0389, 4.3101],
    5: [0.2236, 0.7064, 1.2461, 1.8578, 2.5642, 3.3986, 4.4220, 5.7403, 7.5974, 10.7753],
    35: [1.5649, 4.9447, 8.7224, 13.0045, 17.9492, 23.7899, 30.9538, 40.1824, 53.1816, 75.4274],
}
OFFSETS = {spread: np.r_[half, np.negative(half)] for spread, half in HALVES.items()} | {104: np.arange(20) * 18.0}


def steer(spacing, degrees):
    return np.exp(2j * np.pi * spacing * np.sin(np.radians(degrees)))


def rho(spacing, spread, angle, rays, sector=False):
    """The correlation of two elements. A spread of 104 degrees is the uniform spectrum."""
    offsets = OFFSETS[spread] if rays else (np.arange(360_000) + 0.5) / 1000 - 180
    power = np.exp(-math.sqrt(2) * abs(offsets) / spread) if not rays and spread != 104 else np.ones(len(offsets))
    if sector:
        power *= 10 ** (-np.minimum(12 * (((angle + offsets + 180) % 360 - 180) / 70) ** 2, 20) / 10)
    return np.average(steer(spacing, angle + offsets), weights=power)


def correlation():
    """Table 4.2: real and imaginary parts."""
    at_bs = [("BS", spacing, *path) for spacing in (0.5, 4, 10) for path in ((5, 20), (2, 50))]
    at_ms = [("MS", 0.5, *path) for path in ((104, 0), (35, -67.5), (35, 22.5), (35, 67.5))]
    for rays in (False, True):
        for end, spacing, spread, angle in at_bs + at_ms:
            value = rho(spacing, spread, angle, rays, end == "BS")
            kind = "20 rays" if rays else "continuous"
            print(f"{end} {spacing} wl, AS {spread} at {angle}, {kind}: {value.real:.5f} {value.imag:.5f}")


def magnitudes():
    """Without a pattern: against the angle, and against the distance travelled."""
    for spread, angle, spacing in (
        (5, 20, 0.5),
        (5, 20, 4),
        (5, 20, 10),
        (35, 22.5, 0.5),
        (35, 67.5, 0.5),
        (104, 0, 0.5),
    ):
        print(f"AS {spread} at {angle}, {spacing} wl:", *(f"{abs(rho(spacing, spread, angle, r)):.3f}" for r in (0, 1)))
    for spread in (2, 5):
        for spacing in (0.5, 4, 10):
            values = (abs(rho(spacing, spread, angle, True)) for angle in (0, 20, 30, 50, 60, 90))
            print(f"AS {spread}, {spacing} wl, at 0 to 90:", *(f"{value:.4f}" for value in values))
    for angle in (0, 45, 67.5, 90):
        values = (abs(rho(distance, 35, 90 - angle, True)) for distance in (0.25, 0.5, 1, 2))
        print(f"{angle} from the travel, over 0.25 to 2 wl:", *(f"{value:.4f}" for value in values))


def circular_spread(degrees, power):
    """Annex A: the least deviation over all places at which the circle can be cut."""
    order = np.argsort(degrees % 360)
    x, p = np.take_along_axis(degrees % 360, order, 1), np.take_along_axis(power, order, 1)
    mean = (p * x).sum(1, keepdims=True) + 360 * p.cumsum(1)
    square = (p * x * x).sum(1, keepdims=True) + (p * (720 * x + 360**2)).cumsum(1)
    return np.sqrt((square - mean**2).min(1))


def in_cell(count, radius, least):
    """Uniform places in a hexagon, as complex metres."""
    z = radius * (rng.uniform(-1, 1, 4 * count) + 1j * rng.uniform(-1, 1, 4 * count))
    reach = math.sqrt(3) * radius
    return z[(2 * abs(z.imag) <= reach) & (math.sqrt(3) * abs(z.real) + abs(z.imag) <= reach) & (abs(z) >= least)][
        :count
    ]


def macro_paths(drops, mu_ds, eps_ds, r_ds, mu_as, eps_as, r_as, far=False):
    """Clauses 5.3.1 and 5.5.3: delays in microseconds, powers, and mean angles at both ends."""
    alpha, beta = rng.multivariate_normal([0, 0], [[1, 0.5], [0.5, 1]], drops).T[:, :, None]
    ds, spread = 10 ** (mu_ds + 6 + eps_ds * alpha), 10 ** (mu_as + eps_as * beta)
    tau, power, aod = [], [], []
    for paths, deviation in ((4, spread), (2, 8)) if far else ((6, spread),):
        delays = np.sort(rng.exponential(r_ds * ds, (drops, paths)))
        tau.append(delays - delays[:, :1])
        power.append(np.exp((1 - r_ds) * tau[-1] / (r_ds * ds)) * 10 ** rng.normal(0, 0.3, (drops, paths)))
        angles = rng.normal(0, r_as * deviation, (drops, paths))
        aod.append(np.take_along_axis(angles, np.argsort(abs(angles)), 1) if paths > 2 else angles)
    aoa = np.zeros((drops, 6))
    if far:
        mobile = in_cell(drops, 3000 / math.sqrt(3), 35)[:, None]
        three = in_cell(3 * drops, 3000 / math.sqrt(3), 500).reshape(drops, 3)
        scatterer = np.take_along_axis(three, abs(three - mobile).argmin(1)[:, None], 1)
        excess = (abs(scatterer) + abs(scatterer - mobile) - abs(mobile)) / 299.792458
        tau[1] += excess
        power[1] *= 10 ** (-np.minimum(excess, 10) / 10)
        power = [cluster * 10 ** rng.normal(0, 0.8 / math.sqrt(2), (drops, 1)) for cluster in power]
        aod[1] += np.angle(scatterer / mobile, deg=True)
        aoa[:, 4:] = np.angle((mobile - scatterer) / mobile, deg=True)
    return np.hstack(tau), np.hstack(power), np.hstack(aod), aoa


def micro_paths(drops):
    """Clause 5.3.2."""
    tau = np.sort(rng.uniform(0, 1.2, (drops, 6)))
    tau -= tau[:, :1]
    return tau, 10 ** (rng.normal(0, 0.3, tau.shape) - tau), rng.uniform(-40, 40, tau.shape), np.zeros(tau.shape)


def means(paths, bs_spread=2, slope=0.2175, k=0.0, canyon=False):
    """The mean delay spread and angle spreads, each with its standard error. Column 0 is the direct ray."""
    tau, power, aod, aoa = paths
    drops = len(tau)
    power = power / power.sum(1, keepdims=True) / (k + 1)
    aoa = aoa + rng.normal(0, 104.12 * (1 - np.exp(slope * 10 * np.log10(power))))
    if canyon:
        aoa *= rng.random((drops, 1)) > 0.9
    tau = np.round(tau * 61.44) / 61.44
    results = [np.sqrt((power * tau**2).sum(1) - (power * tau).sum(1) ** 2)]
    rays = np.c_[np.broadcast_to(k / (k + 1), (drops, 1)), np.repeat(power / 20, 20, 1)]
    for mean, spread in ((aod, bs_spread), (aoa, 35)):
        angles = (mean[:, :, None] + OFFSETS[spread]).reshape(drops, -1)
        results.append(circular_spread(np.c_[np.zeros(drops), angles], rays))
    return [(values.mean(), values.std() / math.sqrt(drops)) for values in results]


def spreads(drops=40_000):
    """Table 5.3 and clause 5.8: each mean and its standard error."""
    urban = (-6.18, 0.18, 1.7, 0.81, 0.34, 1.3)
    metres = abs(in_cell(drops, 500, 20))[:, None]
    rice = (rng.random((drops, 1)) < 1 - metres / 300) * 10 ** ((13 - 0.03 * metres) / 10)
    for name, results in {
        "suburban-macro": means(macro_paths(drops, -6.8, 0.288, 1.4, 0.69, 0.13, 1.2)),
        "urban-macro-8": means(macro_paths(drops, *urban)),
        "urban-macro-15": means(macro_paths(drops, -6.18, 0.18, 1.7, 1.18, 0.21, 1.3)),
        "urban-micro": means(micro_paths(drops), 5, 0.265),
        "urban-micro, LOS": means(micro_paths(drops), 5, 0.265, rice),
        "urban canyon": means(macro_paths(drops, *urban), canyon=True),
        "far scatterers": means(macro_paths(drops, *urban, far=True)),
    }.items():
        for what, (mean, error) in zip(
            ("delay spread, us", "AS at the BS, deg", "AS at the MS, deg"), results, strict=True
        ):
            print(f"{name}: {what}: {mean:.4f} {error:.4f}")


def tail(x):
    return np.frompyfunc(math.erfc, 1, 1)(x / math.sqrt(2)).astype(float).mean() / 2


def two_by_two(drops, powers_db, spacing, aoa):
    """Columns h1 and h2 of one subcarrier's channel. Random phases hide the paths' delays."""
    h = np.zeros((drops, 2, 2), complex)
    powers = 10 ** (np.array(powers_db) / 10)
    for power in powers / powers.sum():
        gains = np.sqrt(power / 20) * np.exp(2j * np.pi * rng.random((drops, 20)))
        at_ms = rng.permuted(np.tile(steer(0.5, aoa + OFFSETS[35]), (drops, 1)), axis=1)
        h += np.stack([gains, gains * at_ms], 1) @ np.c_[np.ones(20), steer(spacing, 50 + OFFSETS[2])]
    return h[:, :, 0], h[:, :, 1]


def schemes(h1, h2, ebn0):
    """4-QAM with ZF, the conjugate code by MRC and by ML, Alamouti's code, and beamforming."""
    p1, p2, cross = (abs(h1) ** 2).sum(1), (abs(h2) ** 2).sum(1), abs((h1.conj() * h2).sum(1)) ** 2
    zf = tail(np.sqrt(2 * ebn0 * (p1 * p2 - cross) / np.r_[[p1, p2]]))
    # The conjugate code sends I along a and Q along b.
    a, b = (h1 + h2) * math.sqrt(ebn0 / 2), 1j * (h1 - h2) * math.sqrt(ebn0 / 2)
    aa, bb, ab = (abs(a) ** 2).sum(1), (abs(b) ** 2).sum(1), (a.conj() * b).sum(1).real
    mrc = tail(np.r_[[(own + sign * ab) / np.sqrt(own / 2) for own in (aa, bb) for sign in (1, -1)]])
    signs, ml = np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]]), []
    for i, q in signs.tolist() * 4:
        y = i * a + q * b + (rng.normal(size=a.shape) + 1j * rng.normal(size=a.shape)) / math.sqrt(2)
        fits = np.c_[(a.conj() * y).sum(1).real, (b.conj() * y).sum(1).real] @ signs.T - ab[:, None] * signs.prod(1)
        ml.append((signs[fits.argmax(1)] != (i, q)).mean())
    strongest = (p1 + p2) / 2 + np.sqrt((p1 - p2) ** 2 / 4 + cross)
    return zf, mrc, np.mean(ml), tail(np.sqrt(ebn0 * (p1 + p2))), tail(np.sqrt(2 * ebn0 * strongest))


def ber(drops=200_000):
    """Bit error rates for a channel that is constant over a symbol."""
    ped_a = [0, -9.7, -19.2, -22.8]
    for name, taps, powers_db in (
        ("Modified Pedestrian A", [0, 1, 2, 3], ped_a),
        ("Vehicular A", [0, 2, 5, 8, 13, 19], [0, -1, -9, -10, -15, -20]),
        ("Pedestrian B", [0, 2, 6, 9, 18, 28], [0, -0.9, -4.9, -8, -7.8, -23.9]),
    ):
        powers, rates = 10 ** (np.array(powers_db) / 10), []
        for copies, step in ((1, 1), (4, 1), (8, 1), (4, 24), (8, 12)):
            turns = np.exp(2j * np.pi * np.outer(step * np.arange(copies), taps) / 128)
            branches = np.linalg.eigvalsh(turns * powers @ turns.conj().T) / powers.sum() / copies
            # Craig's form of the Gaussian tail, averaged over Rayleigh branches at 20 dB.
            sines = np.sin((np.arange(1000) + 0.5) * np.pi / 2000)[:, None] ** 2
            rates.append((1 / (1 + 100 * branches / sines)).prod(1).mean() / 2)
        print(f"1x1, {name}:", *(f"{rate:.2e}" for rate in rates))
    rates = (schemes(*two_by_two(drops, [0], 10, aoa), 100)[0] for aoa in (0, 22.5, 45, 67.5, 90))
    print("2x2 ZF, one tap, from 0 to 90 degrees:", *(f"{rate:.1e}" for rate in rates))
    for spacing in (0.5, 4, 10):
        channel = two_by_two(drops, ped_a, spacing, 67.5)
        for db in (0, 10, 20):
            print(f"2x2, {spacing} wl, {db} dB:", *(f"{rate:.1e}" for rate in schemes(*channel, 10 ** (db / 10))))


if __name__ == "__main__":
    tables = {table.__name__: table for table in (correlation, spreads, magnitudes, ber)}
    for name in sys.argv[1:] or tables:
        tables[name]()

import numpy as np


def gaussian(*shape, seed=0):
    random = np.random.default_rng(seed)
    return (random.normal(size=shape) + 1j * random.normal(size=shape)) / np.sqrt(2)


def noise(frames, antennas, band=0.4):
    """Returns noise within ±band of the sample rate, which fades in and out."""
    spectrum = gaussian(frames, antennas) * (np.abs(np.fft.fftfreq(frames)) < band - 0.02)[:, None]
    edge = np.sin(np.pi / 2 * np.minimum(1, np.minimum(np.arange(frames), np.arange(frames)[::-1]) / 400)) ** 4
    return (np.fft.ifft(spectrum, axis=0, norm="ortho") * edge[:, None]).astype(np.complex64)


def delayed(x, samples):
    padded = np.fft.fft(x.astype(complex), 2 * len(x), axis=0)
    return np.fft.ifft(padded * np.exp(-2j * np.pi * np.fft.fftfreq(2 * len(x)) * samples)[:, None], axis=0)[: len(x)]


def error_db(actual, expected):
    assert actual.shape == expected.shape
    return 10 * np.log10(np.sum(np.abs(actual - expected) ** 2) / np.sum(np.abs(expected) ** 2) + 1e-30)

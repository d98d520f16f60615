package dev.rayfade.io.internal.iq;

import static dev.rayfade.io.internal.iq.WavChunks.NO_LENGTH;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.IqFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** WAV and RF64, with each antenna's I and Q in two neighbouring channels. */
final class WavContainer implements Container {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;

    private static final int DS64_BYTES = 28;
    private static final int FMT_BYTES = 18;
    private static final int HEADER_BYTES = 12 + 8 + DS64_BYTES + 8 + FMT_BYTES + 12 + 8;
    private static final List<Datatype> WRITABLE =
            List.of(Datatype.CF32_LE, Datatype.CF64_LE, Datatype.CI32_LE, Datatype.CI16_LE, Datatype.CU8);

    @Override
    public Contents read(Path path, Reading reading) {
        Blob blob = Blob.of(path).requireFile();
        String head = blob.head(0);
        if (!Signature.WAV.starts(head) || !head.startsWith("WAVE", 8)) {
            throw blob.error("it does not start as a WAV or RF64 file does");
        }
        WavChunks chunks =
                new WavChunks(blob, head.startsWith("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, reading);
        return Contents.of(List.of(track(blob, chunks.format(), chunks.samples())));
    }

    @Override
    public void create(Path path, IqOutput output, JoinedSink sink) {
        IqFormat format = output.format();
        if (!WRITABLE.contains(format.datatype())) {
            throw new BadInputException(
                    path + ": WAV cannot hold " + format.datatype().sigmfName() + "; choose from "
                            + WRITABLE.stream().map(Datatype::sigmfName).collect(Collectors.joining(", ")));
        }
        if (format.sampleRateHz() != Math.rint(format.sampleRateHz()) || format.sampleRateHz() > Integer.MAX_VALUE) {
            throw new BadInputException(path + ": WAV holds only whole sample rates below 2^31 Hz, not "
                    + Check.text(format.sampleRateHz()) + "; write SigMF instead");
        }
        double bytesPerSecond =
                format.sampleRateHz() * format.antennas() * format.datatype().sampleBytes();
        if (bytesPerSecond > NO_LENGTH) {
            throw new BadInputException(path + ": a WAV header cannot state " + Check.text(bytesPerSecond)
                    + " bytes a second, which is more than 32 bits hold; write SigMF, or a file for each antenna");
        }
        boolean alwaysRf64 = Container.extension(path).equals("rf64");
        sink.addSamples(path, format, false, bytes -> header(format, bytes, alwaysRf64));
    }

    /** A JUNK chunk keeps the place of ds64, so that a file that outgrows 4 GiB becomes RF64 (EBU Tech 3306). */
    static byte[] header(IqFormat format, long sampleBytes, boolean alwaysRf64) {
        Encoding encoding = Encoding.of(format.datatype());
        int frameBytes = format.antennas() * format.datatype().sampleBytes();
        long rateHz = (long) format.sampleRateHz();
        long frames = sampleBytes / frameBytes;
        long riffBytes = HEADER_BYTES - 8 + sampleBytes;
        boolean rf64 = alwaysRf64 || riffBytes >= NO_LENGTH;
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.put(ascii(rf64 ? "RF64" : "RIFF")).putInt((int) (rf64 ? NO_LENGTH : riffBytes));
        header.put(ascii(rf64 ? "WAVEds64" : "WAVEJUNK")).putInt(DS64_BYTES);
        if (rf64) {
            header.putLong(riffBytes).putLong(sampleBytes).putLong(frames).putInt(0);
        } else {
            header.put(new byte[DS64_BYTES]);
        }
        header.put(ascii("fmt ")).putInt(FMT_BYTES);
        header.putShort((short) (encoding.isFloat() ? FLOAT : PCM)).putShort((short) (2 * format.antennas()));
        header.putInt((int) rateHz).putInt((int) (rateHz * frameBytes));
        header.putShort((short) frameBytes)
                .putShort((short) (8 * encoding.bytes()))
                .putShort((short) 0);
        header.put(ascii("fact")).putInt(4).putInt((int) (rf64 ? NO_LENGTH : frames));
        header.put(ascii("data")).putInt((int) (rf64 ? NO_LENGTH : sampleBytes));
        return header.array();
    }

    private static Track track(Blob blob, ByteBuffer format, List<Track.Span> samples) {
        int code = format.getChar(0) == EXTENSIBLE && format.limit() >= 28 ? format.getInt(24) : format.getChar(0);
        int channels = format.getChar(2);
        long rateHz = Integer.toUnsignedLong(format.getInt(4));
        int frameBytes = format.getChar(12);
        int bits = format.getChar(14);
        int bytes = (bits + 7) / 8;
        if (!(code == PCM && bytes >= 1 && bytes <= 4) && !(code == FLOAT && (bits == 32 || bits == 64))) {
            throw blob.error("its samples have format " + code + " and " + bits + " bits; only integer PCM of up to 32"
                    + " bits and floats are supported");
        }
        if (channels == 0 || channels > 2 * Limits.MAX_ANTENNAS || frameBytes != channels * bytes || rateHz == 0) {
            throw blob.error("its header is wrong: " + channels + " channels of " + bits + " bits in frames of "
                    + frameBytes + " bytes at " + rateHz + " Hz");
        }
        char kind = code == FLOAT ? 'f' : bytes == 1 ? 'u' : 'i';
        Encoding encoding = new Encoding(kind, bytes, format.order().equals(ByteOrder.BIG_ENDIAN));
        return new Track(blob, samples, encoding, channels, channels % 2 != 0, (double) rateHz);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}

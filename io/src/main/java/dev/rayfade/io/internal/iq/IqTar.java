package dev.rayfade.io.internal.iq;

import dev.rayfade.Limits;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A capture of Rohde &amp; Schwarz analysers, {@code .iq.tar}: samples, and XML that describes them. It gives volts.
 */
final class IqTar implements Format {
    private static final String ROOT = "RS_IQ_TAR_FileFormat";

    /** Returns whether a tar archive is one of these, and not SigMF. */
    static boolean isIn(Blob archive) {
        TarMembers members = new TarMembers(archive);
        return members.matching(name -> name.endsWith(SigmfRecording.META)).isEmpty()
                && !members.matching(IqTar::isXml).isEmpty();
    }

    @Override
    public Contents read(Path path, Reading reading) {
        TarMembers members = new TarMembers(Blob.of(path));
        String xmlName = members.only(IqTar::isXml, "XML file", "; unpack it, and pack each capture alone");
        Blob xml = members.get(xmlName);
        Map<String, String> texts = texts(xml);
        Blob data = members.beside(xmlName).apply(stated(xml, texts, "DataFilename", ".+", ""));
        String format = stated(xml, texts, "Format", "complex|real|polar", "");
        String type = stated(xml, texts, "DataType", "int(8|16|32)|float(32|64)", "");
        int channels = Integer.parseInt(stated(xml, texts, "NumberOfChannels", "[1-9]\\d{0,3}", "1"));
        long frames = Long.parseLong(stated(xml, texts, "Samples", "\\d{1,14}", ""));
        double volts = Double.parseDouble(
                stated(xml, texts, "ScalingFactor", "\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?", "1"));
        if (channels > Limits.MAX_ANTENNAS) {
            throw xml.error("it states " + channels + " channels, and the most is " + Limits.MAX_ANTENNAS);
        }
        Double rateHz = xml.rateHz("Clock", texts.get("Clock"), reading);
        Encoding encoding = new Encoding(type.charAt(0), Integer.parseInt(type.replaceAll("\\D", "")) / 8, false);
        boolean real = format.equals("real");
        int width = (real ? 1 : 2) * channels;
        long statedBytes = frames * width * encoding.bytes();
        // Unlike their instruments, Rohde & Schwarz's Python package writes one channel after the other.
        int pieces = texts.getOrDefault("Name", "").startsWith("Python iq.tar Writer") ? channels : 1;
        if (statedBytes != data.size()) {
            String fact = "its XML states " + statedBytes + " bytes of samples, but it holds " + data.size();
            if (pieces > 1) {
                throw data.error(fact);
            }
            reading.warn(data, fact + ", which are all read");
        } else if (pieces > 1) {
            reading.warn(data, "its channels are taken to lie one after the other, as its writer stores them");
        }
        double unit = encoding.isFloat() ? 1 : encoding.fullScale();
        boolean polar = format.equals("polar");
        long pieceBytes = data.size() / pieces;
        return Contents.of(IntStream.range(0, pieces)
                .mapToObj(i -> List.of(new Track.Span(i * pieceBytes, (i + 1) * pieceBytes)))
                .map(spans -> new Track(data, spans, encoding, width / pieces, real, rateHz))
                .map(track -> volts * unit == 1 && !polar
                        ? track
                        : track.convertedBy(stored -> new Volts(track, stored.get(), volts * unit, polar, reading)))
                .toList());
    }

    private static boolean isXml(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".xml");
    }

    private static String stated(
            Blob xml, Map<String, String> texts, String element, String pattern, String otherwise) {
        String text = texts.getOrDefault(element, otherwise);
        if (text.length() > 255 || !text.matches(pattern)) {
            throw xml.error("its element " + element
                    + (text.isEmpty() ? " is missing" : " cannot be '" + Blob.shown(text) + "'"));
        }
        return text;
    }

    /** Returns the text of each element below the root. */
    private static Map<String, String> texts(Blob xml) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        // A capture may come from anyone, and must not make its reader open other files.
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        Map<String, String> texts = new HashMap<>();
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new ByteArrayInputStream(xml.text()));
            String element = "";
            for (int depth = 0; reader.hasNext(); ) {
                reader.next();
                if (reader.isStartElement()) {
                    element = reader.getLocalName();
                    if (depth++ == 0 && !element.equals(ROOT)) {
                        throw xml.error("it does not describe a Rohde & Schwarz capture; unpack the archive first");
                    }
                } else if (reader.isEndElement()) {
                    depth--;
                } else if (reader.isCharacters() && depth == 2) {
                    texts.putIfAbsent(element, reader.getText().strip());
                }
            }
        } catch (XMLStreamException e) {
            throw xml.error(
                    "it is not valid XML: " + String.valueOf(e.getMessage()).replace('\n', ' '));
        }
        return texts;
    }

    /** Scales stored values, and turns magnitudes and phases in radians into I and Q. */
    private static final class Volts extends ConvertingReader {
        private final FrameReader stored;
        private final double scale;
        private final boolean polar;

        Volts(Track track, FrameReader stored, double scale, boolean polar, Reading reading) {
            super(track.blob(), track.width(), track.real(), reading);
            this.stored = stored;
            this.scale = scale;
            this.polar = polar;
        }

        @Override
        public OptionalLong frames() {
            return stored.frames();
        }

        @Override
        int convert(float[] block, long firstFrame, int maxFrames) {
            int frames = stored.read(block, maxFrames);
            for (int i = 0; i < frames * width(); i += polar ? 2 : 1) {
                double value = scale * block[i];
                if (polar) {
                    block[i] = (float) (value * Math.cos(block[i + 1]));
                    block[i + 1] = (float) (value * Math.sin(block[i + 1]));
                } else {
                    block[i] = (float) value;
                }
            }
            return frames;
        }

        @Override
        public void close() {
            stored.close();
        }
    }
}

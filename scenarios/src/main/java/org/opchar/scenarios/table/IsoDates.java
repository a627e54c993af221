package org.opchar.scenarios.table;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Rewrites a workbook whose dates are ISO 8601 text, in cells of type {@code d}, as one whose dates are serial numbers. The
 * library that reads workbooks knows only those, and only the usual name for a sheet's link, so Strict Open XML's is replaced too.
 */
final class IsoDates {
    private static final QName TYPE = new QName("t");
    private static final String STRICT_LINKS = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final String USUAL_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final double NANOS_IN_A_DAY = 86_400e9;

    private final XMLEventFactory events = XMLEventFactory.newDefaultFactory();

    /** The day whose serial number is 0. */
    private final LocalDate epoch;

    private boolean found;

    private IsoDates(LocalDate epoch) {
        this.epoch = epoch;
    }

    /** The new archive; empty if there was nothing to change. {@code book} is the text of its workbook part. */
    static Optional<byte[]> asNumbers(ZipFile zip, String book) throws IOException {
        IsoDates dates = new IsoDates(
                book.matches("(?s).*date1904=[\"'](1|true)[\"'].*")
                        ? LocalDate.of(1904, 1, 1)
                        : LocalDate.of(1899, 12, 30));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream in = zip.getInputStream(entry)) {
                    if (entry.getName().matches("(?i).*worksheets/[^/]+\\.xml")) {
                        dates.copySheet(in, out);
                    } else if (entry.getName().matches("(?i)xl/(_rels/)?workbook\\.xml(\\.rels)?")) {
                        String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
                        dates.found |= text.contains(STRICT_LINKS);
                        out.write(text.replace(STRICT_LINKS, USUAL_LINKS).getBytes(StandardCharsets.UTF_8));
                    } else {
                        in.transferTo(out);
                    }
                }
            }
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
        return dates.found ? Optional.of(bytes.toByteArray()) : Optional.empty();
    }

    private void copySheet(InputStream in, OutputStream out) throws XMLStreamException, IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        XMLEventReader reader = factory.createXMLEventReader(in);
        BufferedOutputStream buffer = new BufferedOutputStream(out);
        XMLEventWriter writer = XMLOutputFactory.newDefaultFactory().createXMLEventWriter(buffer, "UTF-8");
        while (reader.hasNext()) {
            XMLEvent event = reader.nextEvent();
            if (event.isStartElement() && isDate(event.asStartElement())) {
                found = true;
                copyCell(event.asStartElement(), reader, writer);
            } else if (!event.isStartDocument()) {
                writer.add(event);
            }
        }
        writer.flush();
        buffer.flush();
    }

    private static boolean isDate(StartElement element) {
        Attribute type = element.getAttributeByName(TYPE);
        return element.getName().getLocalPart().equals("c")
                && type != null
                && type.getValue().equals("d");
    }

    /** Text that is no date stays text. */
    private void copyCell(StartElement cell, XMLEventReader reader, XMLEventWriter writer) throws XMLStreamException {
        List<XMLEvent> inside = new ArrayList<>();
        String type = "str";
        XMLEvent event;
        do {
            event = reader.nextEvent();
            inside.add(event);
            if (event.isStartElement()
                    && event.asStartElement().getName().getLocalPart().equals("v")
                    && reader.peek().isCharacters()) {
                String text = reader.nextEvent().asCharacters().getData();
                OptionalDouble serial = serial(text.strip());
                type = serial.isPresent() ? "n" : type;
                inside.add(events.createCharacters(serial.isPresent() ? Double.toString(serial.getAsDouble()) : text));
            }
        } while (!(event.isEndElement() && event.asEndElement().getName().equals(cell.getName())));
        List<Attribute> attributes = new ArrayList<>();
        cell.getAttributes().forEachRemaining(attributes::add);
        attributes.removeIf(attribute -> attribute.getName().equals(TYPE));
        attributes.add(events.createAttribute(TYPE, type));
        writer.add(events.createStartElement(cell.getName(), attributes.iterator(), cell.getNamespaces()));
        for (XMLEvent part : inside) {
            writer.add(part);
        }
    }

    /** In days, of a date, a time, both, or a duration. A time zone is ignored, as a workbook has none. */
    private OptionalDouble serial(String text) {
        try {
            if (text.matches("-?P.*")) {
                return OptionalDouble.of((double) Duration.parse(text).toNanos() / NANOS_IN_A_DAY);
            }
            boolean dated = text.matches("\\d{4}-.*");
            int split = text.indexOf('T');
            String date = !dated ? "" : split < 0 ? text : text.substring(0, split);
            String time = dated && split < 0 ? "" : text.substring(split + 1);
            long days = dated ? ChronoUnit.DAYS.between(epoch, LocalDate.parse(date, DateTimeFormatter.ISO_DATE)) : 0;
            long nanos = dated && split < 0
                    ? 0
                    : LocalTime.parse(time, DateTimeFormatter.ISO_TIME).toNanoOfDay();
            return OptionalDouble.of((double) days + (double) nanos / NANOS_IN_A_DAY);
        } catch (DateTimeException | ArithmeticException noDate) {
            return OptionalDouble.empty();
        }
    }
}

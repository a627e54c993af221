package org.opchar.reports.gate;

import java.io.StringWriter;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.opchar.core.text.Keywords;
import org.opchar.reports.format.Words;

/** Writes verdicts in the format that CI servers display. An underpowered case is a failure of that type. */
final class JUnitXml {
    private JUnitXml() {}

    static String of(String title, List<GateReport.Case> cases, CheckSuite standard) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            start(xml, "testsuite");
            xml.writeAttribute("name", Words.printable(title));
            xml.writeAttribute("tests", "" + cases.size());
            xml.writeAttribute(
                    "failures",
                    ""
                            + cases.stream()
                                    .filter(each -> !each.details().isEmpty())
                                    .count());
            xml.writeAttribute("errors", "0");
            xml.writeAttribute("skipped", "0");
            for (GateReport.Case each : cases) {
                start(xml, "testcase");
                xml.writeAttribute("classname", Words.printable("opchar." + each.method()));
                xml.writeAttribute("name", Words.printable(each.check() + ": " + standard.describe(each.check())));
                xml.writeAttribute("time", "0");
                List<String> details =
                        each.details().stream().map(Words::printable).toList();
                start(xml, details.isEmpty() ? "system-out" : "failure");
                if (!details.isEmpty()) {
                    xml.writeAttribute("type", Keywords.of(each.outcome()));
                    xml.writeAttribute("message", details.get(0));
                }
                xml.writeCharacters(details.isEmpty() ? standard.meaning() : String.join("\n", details));
                xml.writeEndElement();
                xml.writeEndElement();
            }
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("writing to memory cannot fail", e);
        }
        return text + "\n";
    }

    private static void start(XMLStreamWriter xml, String element) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
    }
}

package org.opchar.reports.figures;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Words;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Draws a panel as an SVG element that can stand in a file or a page. */
final class Svg extends SVGGraphics2D {
    private static final String NAMESPACE = "http://www.w3.org/2000/svg";

    private final List<Double> textWidths = new ArrayList<>();

    private Svg(SVGGeneratorContext context) {
        super(context, false);
    }

    /** Ids start with the prefix, because all the panels of a page share one space of them. */
    static String of(Panel panel, String prefix) {
        try {
            Document document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
            context.setComment(null);
            context.setPrecision(2);
            context.setIDGenerator(new SVGIDGenerator() {
                @Override
                public String generateID(String kind) {
                    return prefix + super.generateID(kind);
                }
            });
            Svg g = new Svg(context);
            Theme.prepare(g);
            panel.painter().accept(g);
            StringWriter out = new StringWriter();
            g.stream(g.finish(panel, document), out, false, false);
            String text = out.toString();
            return text.substring(text.indexOf("<svg"))
                    .replaceAll("\\R\\s*", " ")
                    .replace(" >", ">")
                    .strip();
        } catch (ParserConfigurationException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void drawString(String text, float x, float y) {
        textWidths.add(Theme.width(text, getFont()));
        super.drawString(text, x, y);
    }

    /** Each text states its width, so that the layout holds in whatever font the reader has. */
    private Element finish(Panel panel, Document document) {
        Element root = getRoot();
        root.setAttribute("width", "" + panel.width());
        root.setAttribute("height", "" + panel.height());
        root.setAttribute("viewBox", "0 0 " + panel.width() + " " + panel.height());
        root.setAttribute("role", "img");
        root.setAttribute("font-family", "sans-serif");
        // An empty element whose id would repeat in every panel.
        root.removeChild(root.getFirstChild());
        NodeList texts = root.getElementsByTagName("text");
        for (int i = 0; i < textWidths.size(); i++) {
            Element text = (Element) texts.item(i);
            text.setAttribute("textLength", Numbers.fixed(textWidths.get(i), 1));
            text.setAttribute("lengthAdjust", "spacingAndGlyphs");
        }
        Element title = document.createElementNS(NAMESPACE, "title");
        title.setTextContent(Words.printable(panel.description()));
        root.insertBefore(title, root.getFirstChild());
        return root;
    }
}

package org.opchar.tests;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** One panel of a figure file, read as a person would: markers are located against the tick labels. */
record SvgPanel(Element svg) {
    static List<SvgPanel> read(Path file) throws Exception {
        Element root = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getDocumentElement();
        return all(root, "svg").stream().map(SvgPanel::new).toList();
    }

    static SvgPanel titled(Path file, String start) throws Exception {
        return read(file).stream()
                .filter(panel -> all(panel.svg, "title").get(0).getTextContent().startsWith(start))
                .findFirst()
                .orElseThrow();
    }

    static List<Element> all(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    List<String> texts() {
        return all(svg, "text").stream().map(Element::getTextContent).toList();
    }

    /** The centres of the markers of one colour, in drawing order. */
    List<double[]> markers(String colour) {
        return all(svg, "path").stream()
                .filter(path -> inherited(path, "fill").equals(colour))
                .map(path -> Pattern.compile("-?[\\d.]+")
                        .matcher(path.getAttribute("d"))
                        .results()
                        .mapToDouble(n -> Double.parseDouble(n.group()))
                        .toArray())
                .map(numbers -> new double[] {middle(numbers, 0), middle(numbers, 1)})
                .toList();
    }

    /** The two ends of each horizontal bar of one colour. */
    List<double[]> bars(String colour) {
        return all(svg, "line").stream()
                .filter(line -> inherited(line, "stroke").equals(colour)
                        && Math.abs(number(line, "x1") - number(line, "x2")) > 0.5)
                .map(line -> new double[] {number(line, "x1"), number(line, "x2")})
                .toList();
    }

    /** Maps pixels to values on the given axis, counted in drawing order; each axis's tick labels come together. */
    DoubleUnaryOperator axis(int index) {
        List<List<Element>> axes = new ArrayList<>();
        boolean inAxis = false;
        for (Element text : all(svg, "text")) {
            boolean tick = text.getTextContent().matches("-?[\\d.]+");
            if (tick && !inAxis) {
                axes.add(new ArrayList<>());
            }
            if (tick) {
                axes.get(axes.size() - 1).add(text);
            }
            inAxis = tick;
        }
        Element first = axes.get(index).get(0);
        Element last = axes.get(index).get(axes.get(index).size() - 1);
        ToDoubleFunction<Element> pixel = number(first, "y") == number(last, "y")
                ? text -> number(text, "x") + number(text, "textLength") / 2
                : text -> number(text, "y") - 3.5;
        double from = Double.parseDouble(first.getTextContent());
        double slope = (Double.parseDouble(last.getTextContent()) - from)
                / (pixel.applyAsDouble(last) - pixel.applyAsDouble(first));
        return at -> from + slope * (at - pixel.applyAsDouble(first));
    }

    private static double middle(double[] pairs, int offset) {
        var range = IntStream.range(0, pairs.length / 2)
                .mapToDouble(i -> pairs[2 * i + offset])
                .summaryStatistics();
        return (range.getMin() + range.getMax()) / 2;
    }

    private static double number(Element element, String name) {
        return Double.parseDouble(element.getAttribute(name));
    }

    private static String inherited(Element element, String name) {
        return element.hasAttribute(name)
                ? element.getAttribute(name)
                : inherited((Element) element.getParentNode(), name);
    }
}

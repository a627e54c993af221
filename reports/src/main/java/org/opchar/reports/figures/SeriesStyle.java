package org.opchar.reports.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.analysis.Methods;
import org.opchar.core.method.Method;
import org.opchar.reports.stored.Manifest.MethodFacts;

/** How a method is drawn. Colour is never the only cue: each look has its own marker and dashes. */
public record SeriesStyle(String label, String shown, int slot, int pattern) {
    /** Lengths of ink and gap, in turn. Lines that share a colour differ here too. */
    private static final float[][] DASHES = {
        {},
        {7, 2.5f},
        {1.6f, 2},
        {8, 2, 1.6f, 2},
        {3.5f, 2},
        {13, 2.5f},
        {7, 2, 1.6f, 2, 1.6f, 2},
        {11, 2, 4, 2},
        {1.6f, 4.5f}
    };

    /** The colour-blind-safe palette of Okabe and Ito, with grey for its yellow, which fades on white. */
    private static final int[] COLOURS = {0x000000, 0x888888, 0xe69f00, 0xd55e00, 0x56b4e9, 0x0072b2, 0x009e73, 0xcc79a7
    };

    /** Polygons as x, y pairs; the first marker is a circle. */
    private static final double[][] CORNERS = {
        {},
        {-3, -3, 3, -3, 3, 3, -3, 3},
        {0, -3.8, 4, 3.8, -4, 3.8},
        {0, -4.3, 4.3, 0, 0, 4.3, -4.3, 0},
        {0, 3.8, 4, -3.8, -4, -3.8},
        {
            -1.4, -4, 1.4, -4, 1.4, -1.4, 4, -1.4, 4, 1.4, 1.4, 1.4, 1.4, 4, -1.4, 4, -1.4, 1.4, -4, 1.4, -4, -1.4,
            -1.4, -1.4
        },
        {-3.8, 0, 3.8, -4, 3.8, 4},
        {3.8, 0, -3.8, -4, -3.8, 4}
    };

    SeriesStyle(String label, String shown, int slot) {
        this(label, shown, slot, slot);
    }

    /** The first eight methods differ in colour. Each keeps the look of its id unless that is taken; the others get a free one. */
    public static List<SeriesStyle> of(List<MethodFacts> methods) {
        List<String> ids = Methods.load().all().stream()
                .filter(Methods::isBuiltIn)
                .map(Method::id)
                .toList();
        Map<String, Integer> slots = new HashMap<>();
        List<MethodFacts> first = methods.stream().limit(COLOURS.length).toList();
        Stream.concat(first.stream().filter(method -> method.label().equals(method.id())), first.stream())
                .forEach(method -> {
                    int own = ids.indexOf(method.id()) % COLOURS.length;
                    if (own >= 0 && !slots.containsValue(own)) {
                        slots.putIfAbsent(method.label(), own);
                    }
                });
        List<SeriesStyle> looks = new ArrayList<>();
        for (MethodFacts method : methods) {
            int free = IntStream.iterate(0, slot -> slot + 1)
                    .filter(slot -> !slots.containsValue(slot))
                    .findFirst()
                    .orElseThrow();
            looks.add(new SeriesStyle(
                    method.label(), method.shown(), slots.computeIfAbsent(method.label(), label -> free)));
        }
        return looks;
    }

    /** For these labels. Those of a run's methods keep the looks that they have there. */
    static List<SeriesStyle> of(List<MethodFacts> methods, List<String> labels) {
        List<SeriesStyle> taken = new ArrayList<>(of(methods));
        for (String label : labels) {
            if (taken.stream().noneMatch(look -> look.label.equals(label))) {
                int free = IntStream.iterate(0, slot -> slot + 1)
                        .filter(slot -> taken.stream().noneMatch(look -> look.slot == slot))
                        .findFirst()
                        .orElseThrow();
                taken.add(new SeriesStyle(label, label, free));
            }
        }
        return taken.stream().filter(look -> labels.contains(look.label)).toList();
    }

    /** The marker's corners as x, y pairs; none for a circle. */
    public double[] corners() {
        return CORNERS[(slot + 3 * (slot / COLOURS.length)) % CORNERS.length].clone();
    }

    /** None for a solid line. */
    public float[] dashes() {
        return DASHES[pattern % DASHES.length].clone();
    }

    public Color colour() {
        return new Color(COLOURS[slot % COLOURS.length]);
    }

    /** Its bounds are centred on the origin. */
    Shape marker(double scale) {
        double[] corners = corners();
        Path2D marker = new Path2D.Double();
        if (corners.length == 0) {
            marker.append(new Ellipse2D.Double(-3.4, -3.4, 6.8, 6.8), false);
        } else {
            marker.moveTo(corners[0], corners[1]);
            for (int i = 2; i < corners.length; i += 2) {
                marker.lineTo(corners[i], corners[i + 1]);
            }
            marker.closePath();
        }
        return marker.createTransformedShape(AffineTransform.getScaleInstance(scale, scale));
    }

    Stroke line() {
        float[] dashes = dashes();
        return new BasicStroke(
                1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes.length == 0 ? null : dashes, 0);
    }

    Panel legendEntry() {
        String name = Theme.fit(shown, Theme.TEXT, 280);
        return new Panel((int) Theme.width(name, Theme.TEXT) + 62, 20, shown, (Graphics2D g) -> {
            g.setColor(colour());
            g.setStroke(line());
            g.draw(new Line2D.Double(2, 10, 44, 10));
            g.fill(AffineTransform.getTranslateInstance(23, 10).createTransformedShape(marker(1)));
            Theme.write(g, name, Theme.TEXT, Theme.DARK, 49, 14, 0);
        });
    }
}

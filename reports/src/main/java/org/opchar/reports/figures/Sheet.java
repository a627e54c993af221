package org.opchar.reports.figures;

import static java.util.Objects.requireNonNull;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Lays a figure out on one sheet: title, legend, the grid of panels, and the caption. */
final class Sheet {
    private static final int MARGIN = 12;
    private static final int PNG_SCALE = 2;
    private static final int PLATE_WIDTH = 760;

    private final Figure figure;
    private final List<Placed> placed = new ArrayList<>();
    private final int width;
    private int bottom = MARGIN;

    private record Placed(Panel panel, int x, int y) {}

    Sheet(Figure figure) {
        this.figure = figure;
        width = figure.columns * figure.panels.get(0).width();
        flow(List.of(text(figure.title, true)));
        flow(figure.legend);
        flow(figure.panels);
        flow(List.of(text(figure.caption, false)));
    }

    Drawing draw() {
        IdentityHashMap<Panel, String> elements = new IdentityHashMap<>();
        int fullWidth = width + 2 * MARGIN;
        int fullHeight = bottom + MARGIN;
        StringBuilder svg = new StringBuilder(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
                        + fullWidth + "\" height=\"" + fullHeight + "\" viewBox=\"0 0 " + fullWidth + " " + fullHeight
                        + "\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
        for (Placed part : placed) {
            String element = Svg.of(part.panel, figure.name + "-p" + elements.size() + "-");
            elements.put(part.panel, element);
            svg.append("<g transform=\"translate(" + part.x + "," + part.y + ")\">")
                    .append(element)
                    .append("</g>\n");
        }
        byte[] png = png(placed, fullWidth, fullHeight);
        Function<List<Panel>, List<String>> parts = panels -> panels.stream()
                .map(panel -> requireNonNull(elements.get(panel)))
                .toList();
        return new Drawing(
                figure.name,
                figure.title,
                figure.caption,
                width,
                parts.apply(figure.legend),
                parts.apply(figure.panels),
                svg + "</svg>\n",
                png::clone,
                this::plates);
    }

    private List<Drawing.Plate> plates() {
        List<Drawing.Plate> plates = new ArrayList<>();
        for (List<Panel> panels : List.of(figure.legend, figure.panels)) {
            flow(panels, PLATE_WIDTH, 0, 0).stream()
                    .collect(Collectors.groupingBy(Placed::y, TreeMap::new, Collectors.toList()))
                    .values()
                    .forEach(row -> {
                        int across = row.stream()
                                .mapToInt(part -> part.panel.width())
                                .sum();
                        int down = row.stream()
                                .mapToInt(part -> part.panel.height())
                                .max()
                                .orElseThrow();
                        plates.add(new Drawing.Plate(
                                new ByteArrayInputStream(png(
                                        row.stream()
                                                .map(part -> new Placed(part.panel, part.x, 0))
                                                .toList(),
                                        across,
                                        down)),
                                across,
                                down,
                                row.stream()
                                        .map(part -> part.panel.description())
                                        .collect(Collectors.joining("; "))));
                    });
        }
        return plates;
    }

    private static byte[] png(List<Placed> placed, int fullWidth, int fullHeight) {
        BufferedImage image = Png.canvas(PNG_SCALE * fullWidth, PNG_SCALE * fullHeight);
        Graphics2D g = image.createGraphics();
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, image.getWidth(), image.getHeight());
        Theme.prepare(g);
        g.scale(PNG_SCALE, PNG_SCALE);
        for (Placed part : placed) {
            g.translate(part.x, part.y);
            part.panel.painter().accept(g);
            g.translate(-part.x, -part.y);
        }
        g.dispose();
        return Png.encode(image);
    }

    private void flow(List<Panel> panels) {
        for (Placed part : flow(panels, width, MARGIN, bottom)) {
            placed.add(part);
            bottom = Math.max(bottom, part.y + part.panel.height());
        }
    }

    /** In rows of this width, from this corner. */
    private static List<Placed> flow(List<Panel> panels, int width, int left, int start) {
        List<Placed> placed = new ArrayList<>();
        int x = 0;
        int top = start;
        int bottom = start;
        for (Panel panel : panels) {
            if (x > 0 && x + panel.width() > width) {
                x = 0;
                top = bottom;
            }
            placed.add(new Placed(panel, left + x, top));
            x += panel.width();
            bottom = Math.max(bottom, top + panel.height());
        }
        return placed;
    }

    private Panel text(String text, boolean title) {
        var font = title ? Theme.TITLE : Theme.TEXT;
        int line = title ? 20 : Theme.LINE;
        List<String> lines = Theme.wrap(text, font, width - 8);
        return new Panel(width, line * lines.size() + 8, text, g -> {
            for (int i = 0; i < lines.size(); i++) {
                Theme.write(g, lines.get(i), font, title ? Theme.DARK : Theme.MUTED, 4, line * (i + 1) - 3, 0);
            }
        });
    }
}

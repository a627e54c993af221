package org.opchar.reports.figures;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.opchar.core.text.Term;

/** The drawn figures, or the reason why there are none. */
public record Gallery(List<Drawing> drawings, Optional<String> problem) {
    /** The first drawing, which {@link Figure#withLead} fits to the first screen. */
    public Optional<Drawing> lead() {
        return drawings.stream().findFirst();
    }

    /** All but the lead. */
    public Gallery rest() {
        return new Gallery(drawings.stream().skip(1).toList(), problem);
    }

    /** The drawings whose names pass. */
    public Gallery only(Predicate<String> names) {
        return new Gallery(
                drawings.stream().filter(drawing -> names.test(drawing.name())).toList(), problem);
    }

    /** Laying figures out measures text, so they are not even made on a machine without fonts. */
    public static Gallery draw(Supplier<List<Figure>> figures) {
        System.setProperty("java.awt.headless", "true");
        try {
            if (!(new Font(Font.SANS_SERIF, Font.PLAIN, 12)
                            .getStringBounds("x", new FontRenderContext(null, true, true))
                            .getWidth()
                    > 0)) {
                throw new IllegalStateException("the font has no letters");
            }
        } catch (RuntimeException | LinkageError | InternalError e) {
            return new Gallery(
                    List.of(),
                    Optional.of("no figures were drawn, because Java finds no fonts on this machine;"
                            + " install fontconfig and a font such as DejaVu, then use " + Term.REPORT_COMMAND
                            + " on the results"));
        }
        return new Gallery(
                Figure.withLead(figures.get()).parallelStream()
                        .map(figure -> new Sheet(figure).draw())
                        .toList(),
                Optional.empty());
    }
}

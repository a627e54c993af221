package org.opchar.scenarios.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Caution;
import org.opchar.core.random.RandomStream;

/** Options that do nothing, and priors that are on another scale than a scenario's data. */
final class OptionWarnings {
    private static final int MOST_CHOICES = 100;

    private final Consumer<String> notes;
    private final Consumer<String> warnings;

    /** Each label and option is spoken of once, in the first scenario that it does not suit. */
    private final Set<List<String>> said = new HashSet<>();

    OptionWarnings(Consumer<String> notes, Consumer<String> warnings) {
        this.notes = notes;
        this.warnings = warnings;
    }

    /** An option that is set for the whole study need only matter in some scenario. */
    static List<String> idle(Map<Layout, Set<Analysis>> byLayout) {
        Set<List<String>> matters = new HashSet<>();
        byLayout.forEach((layout, analyses) -> analyses.stream()
                .filter(analysis -> !analysis.isSkipped())
                .forEach(analysis -> {
                    List<String> changed = new ArrayList<>(analysis.choice().changedOptions());
                    analysis.idleOptions(layout).forEach(idle -> changed.remove(idle.option()));
                    changed.forEach(option -> matters.add(List.of(analysis.row().method(), option)));
                }));
        return Analysis.remarks(
                byLayout,
                (analysis, layout) -> analysis.idleOptions(layout).stream()
                        .filter(idle -> !matters.contains(List.of(analysis.row().method(), idle.option())))
                        .map(Caution::text)
                        .toList());
    }

    /**
     * Holds one scenario's options against a pilot of the first cell that has them. A default that does not fit is a warning;
     * a value that the study chose is a note, as trying a poor prior is a fair use of a simulation.
     */
    void examine(List<Cell> cells) {
        Map<List<Analysis>, Cell> firsts = new LinkedHashMap<>();
        cells.forEach(cell -> firsts.putIfAbsent(cell.analyses(), cell));
        for (Cell cell : firsts.values().stream().limit(MOST_CHOICES).toList()) {
            Map<Dataset, List<Analysis>> pilot =
                    Map.of(cell.draw(RandomStream.of(0)).data(), cell.analyses());
            for (boolean chosen : new boolean[] {false, true}) {
                Analysis.remarks(
                                pilot,
                                (analysis, data) -> analysis.cautions(data).stream()
                                        .filter(caution -> analysis.choice()
                                                                .changedOptions()
                                                                .contains(caution.option())
                                                        == chosen
                                                && said.add(
                                                        List.of(analysis.row().method(), caution.option())))
                                        .map(Caution::text)
                                        .toList())
                        .forEach(text ->
                                (chosen ? notes : warnings).accept("scenario " + cell.scenario() + ", " + text));
            }
        }
    }
}

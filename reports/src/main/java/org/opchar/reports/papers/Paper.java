package org.opchar.reports.papers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.source.YamlReader;

/**
 * A paper to reproduce.
 *
 * @param replicates how many the paper ran: first the likeliest, then any smaller number that it also gives; none if its statements are
 *     {@link TabledRates}, which each have their own
 * @param reasons the explanations of known discrepancies, by key
 */
public record Paper(
        String name,
        String title,
        String citation,
        List<Long> replicates,
        List<Part> parts,
        List<Plot> figures,
        List<Statement> statements,
        Map<String, String> reasons,
        Optional<Subset> subset,
        Optional<Timing> timing) {
    public static final List<String> NAMES = List.of("kotecha", "ren", "yi", "chandra");

    /**
     * What runs unless the user asks for all.
     *
     * @param without the methods left out
     * @param full the parameters' values when all runs
     */
    public record Subset(String remark, Map<String, Double> settings, List<String> without, Map<String, Double> full) {}

    /**
     * One study of the paper.
     *
     * @param incomparable why its results cannot be compared with the paper's; empty if they can
     * @param remarks what a reader should know of it
     * @param scenarios empty for all
     * @param calibrated whether it runs {@code calibrate --on estimate}
     */
    public record Part(
            String name,
            String study,
            List<String> scenarios,
            boolean calibrated,
            boolean keepsReplicates,
            long mostReplicates,
            String incomparable,
            List<String> remarks) {}

    /** One of the paper's figures. {@code measures}, or else the {@code distributions} of kept replicates, have their axis titles. No scenarios or methods means all. */
    record Plot(
            String name,
            String title,
            String remark,
            String part,
            List<String> scenarios,
            List<String> methods,
            Map<String, String> measures,
            Map<String, String> distributions) {}

    public static Paper load(String name) {
        if (!NAMES.contains(name)) {
            throw new InputException(Names.unknown("paper", name, NAMES));
        }
        Value root = YamlReader.read(SourceFile.read(SourceFile.BUILT_IN + "paper-" + name + ".yaml"));
        root.allow("title", "citation", "replicates", "parts", "figures", "statements", "reasons", "subset", "timing");
        return new Paper(
                name,
                root.get("title").prose(),
                root.get("citation").prose(),
                root.optional("replicates").items().stream()
                        .map(count -> count.wholeNumber(1, Limits.REPLICATES))
                        .toList(),
                root.get("parts").items().stream().map(Paper::part).toList(),
                root.optional("figures").items().stream().map(Paper::plot).toList(),
                Statement.read(SourceFile.read(root.get("statements").text())),
                texts(root.optional("reasons")),
                root.find("subset").map(Paper::subset),
                root.find("timing").map(Timing::read));
    }

    /** Without reading its published values. */
    public static String citationOf(String name) {
        return YamlReader.read(SourceFile.read(SourceFile.BUILT_IN + "paper-" + name + ".yaml"))
                .get("citation")
                .prose();
    }

    /** The paper as it stands to a run whose parameters the user has set: nothing is comparable. */
    public Paper changedBy(String command) {
        String why = "The paper's scenarios were changed (" + command + "), so its numbers are not comparable.";
        List<Part> changed = parts.stream()
                .map(part -> new Part(
                        part.name,
                        part.study,
                        part.scenarios,
                        part.calibrated,
                        part.keepsReplicates,
                        part.mostReplicates,
                        why,
                        List.of()))
                .toList();
        return new Paper(name, title, citation, replicates, changed, figures, statements, reasons, subset, timing);
    }

    boolean isTabled() {
        return replicates.isEmpty();
    }

    public Part part(String partName) {
        return parts.stream()
                .filter(part -> part.name.equals(partName))
                .findFirst()
                .orElseThrow();
    }

    private static Subset subset(Value subset) {
        subset.allow("remark", "set", "without", "full");
        Function<String, Map<String, Double>> numbers = key -> {
            Map<String, Double> values = new LinkedHashMap<>();
            texts(subset.get(key)).forEach((name, text) -> values.put(name, Double.valueOf(text)));
            return values;
        };
        return new Subset(
                subset.get("remark").prose(),
                numbers.apply("set"),
                names(subset.get("without")),
                numbers.apply("full"));
    }

    private static List<String> names(Value list) {
        return list.items().stream().map(Value::text).toList();
    }

    private static Part part(Value part) {
        part.allow(
                "name", "study", "scenarios", "calibrated", "keep_replicates", "most_replicates", "private", "remarks");
        return new Part(
                part.get("name").text(),
                part.get("study").text(),
                names(part.optional("scenarios")),
                part.find("calibrated").map(Value::flag).orElse(false),
                part.find("keep_replicates").map(Value::flag).orElse(false),
                part.find("most_replicates")
                        .map(count -> count.wholeNumber(1, Limits.REPLICATES))
                        .orElse(Limits.REPLICATES),
                part.optional("private").prose(),
                part.optional("remarks").items().stream().map(Value::prose).toList());
    }

    private static Plot plot(Value figure) {
        figure.allow("name", "title", "remark", "part", "scenarios", "methods", "measures", "distributions");
        return new Plot(
                figure.get("name").text(),
                figure.get("title").prose(),
                figure.optional("remark").prose(),
                figure.get("part").text(),
                names(figure.optional("scenarios")),
                names(figure.optional("methods")),
                texts(figure.optional("measures")),
                texts(figure.optional("distributions")));
    }

    private static Map<String, String> texts(Value mapping) {
        Map<String, String> texts = new LinkedHashMap<>();
        mapping.entries().forEach((key, value) -> texts.put(key, value.prose()));
        return texts;
    }
}

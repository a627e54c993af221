package org.opchar.reports.papers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
        Map<String, String> reasons) {
    public static final List<String> NAMES = List.of("kotecha", "ren", "yi");

    /**
     * One study of the paper.
     *
     * @param incomparable why its results cannot be compared with the paper's; empty if they can
     * @param remarks what a reader should know of it
     */
    public record Part(String name, String study, long mostReplicates, String incomparable, List<String> remarks) {}

    /** One of the paper's figures. {@code measures} maps each measure to its axis title; no scenarios means all. */
    record Plot(
            String name,
            String title,
            String remark,
            String part,
            List<String> scenarios,
            Map<String, String> measures) {}

    public static Paper load(String name) {
        if (!NAMES.contains(name)) {
            throw new InputException(Names.unknown("paper", name, NAMES));
        }
        Value root = YamlReader.read(SourceFile.read(SourceFile.BUILT_IN + "paper-" + name + ".yaml"));
        root.allow("title", "citation", "replicates", "parts", "figures", "statements", "reasons");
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
                texts(root.optional("reasons")));
    }

    /** The paper as it stands to a run whose parameters the user has set: nothing is comparable. */
    Paper changedBy(String command) {
        String why = "The paper's scenarios were changed (" + command + "), so its numbers are not comparable.";
        List<Part> changed = parts.stream()
                .map(part -> new Part(part.name, part.study, part.mostReplicates, why, List.of()))
                .toList();
        return new Paper(name, title, citation, replicates, changed, figures, statements, reasons);
    }

    boolean isTabled() {
        return replicates.isEmpty();
    }

    Part part(String partName) {
        return parts.stream()
                .filter(part -> part.name.equals(partName))
                .findFirst()
                .orElseThrow();
    }

    private static Part part(Value part) {
        part.allow("name", "study", "most_replicates", "private", "remarks");
        return new Part(
                part.get("name").text(),
                part.get("study").text(),
                part.find("most_replicates")
                        .map(count -> count.wholeNumber(1, Limits.REPLICATES))
                        .orElse(Limits.REPLICATES),
                part.optional("private").prose(),
                part.optional("remarks").items().stream().map(Value::prose).toList());
    }

    private static Plot plot(Value figure) {
        figure.allow("name", "title", "remark", "part", "scenarios", "measures");
        return new Plot(
                figure.get("name").text(),
                figure.get("title").prose(),
                figure.optional("remark").prose(),
                figure.get("part").text(),
                figure.optional("scenarios").items().stream().map(Value::text).toList(),
                texts(figure.get("measures")));
    }

    private static Map<String, String> texts(Value mapping) {
        Map<String, String> texts = new LinkedHashMap<>();
        mapping.entries().forEach((key, value) -> texts.put(key, value.prose()));
        return texts;
    }
}

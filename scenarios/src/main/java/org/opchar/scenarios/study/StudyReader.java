package org.opchar.scenarios.study;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.analysis.RowName;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Question;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Term;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.source.YamlReader;
import org.opchar.scenarios.table.TableReader;

/** Reads the top level of a study file. */
public final class StudyReader {
    private static final long DEFAULT_SEED = 1;
    private static final long DEFAULT_REPLICATES = 10_000;

    private static final double DEFAULT_POWER = 0.8;

    private StudyReader() {}

    public static Study read(SourceFile source, Methods available) {
        return read(source, available, SourceFile::read);
    }

    /** The same, where {@code opener} gives each data file by its name. */
    public static Study read(SourceFile source, Methods available, Function<String, SourceFile> opener) {
        Value root = root(source);
        AuthorText.read(root);
        Question question = question(root);
        Map<String, Double> parameters = parameters(root.optional("parameters"), DesignReader.hasDesigns(root));
        var hypotheses = hypotheses(root.optional("hypotheses"), parameters.keySet());
        DataFiles files = new DataFiles(source, opener);
        MethodList listed = MethodList.read(root.optional("methods"), available, question, parameters);
        List<MethodChoice<?>> methods = listed.choices();
        List<String> labels = methods.stream().map(MethodChoice::label).toList();
        Set<String> hypothetical = hypotheses.values().stream()
                .flatMap(values -> values.keySet().stream())
                .collect(Collectors.toSet());
        List<Design> designs = new DesignReader(
                        () -> new DesignScope(
                                parameters.keySet(),
                                hypothetical,
                                listed,
                                entry -> MethodList.read(entry, available, question, parameters)),
                        labels)
                .read(root);
        List<Scenario> scenarios = new ScenarioReader(parameters, question.direction(), files, listed, designs)
                .read(root.get("scenarios"), Sweeps.read(root.optional("sweep"), parameters.keySet()));
        root.find("benchmark_design").ifPresent(Value::text);
        String benchmarkDesign = Design.names(Design.selected(root, "benchmark_design", designs)).stream()
                .findFirst()
                .orElse("");
        String benchmark = root.find("benchmark")
                .map(name -> name.among("method", labels))
                .orElse(labels.isEmpty() ? "" : labels.get(0));
        CheckReader checks = new CheckReader(scenarios, hypotheses.keySet(), methods, designs);
        double targetPower =
                root.find("target_power").map(StudyReader::targetPower).orElse(DEFAULT_POWER);
        return new Study(
                source,
                root.optional("title").prose().isEmpty()
                        ? source.stem()
                        : root.get("title").prose(),
                root.optional("description").prose(),
                root.find("seed")
                        .map(seed -> seed.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE))
                        .orElse(DEFAULT_SEED),
                root.find("replicates")
                        .map(count -> count.wholeNumber(1, Limits.REPLICATES))
                        .orElse(DEFAULT_REPLICATES),
                question,
                targetPower,
                parameters,
                hypotheses,
                scenarios,
                methods,
                designs,
                new RowName(benchmarkDesign, benchmark),
                root.optional("checks").items().stream().map(checks::read).toList(),
                root.find("optimize")
                        .map(section -> new GoalReader(parameters.keySet(), hypothetical)
                                .read(section, targetPower, question.alpha())),
                files.checksums(),
                root);
    }

    private static double targetPower(Value value) {
        if (!(value.number() > 0 && value.number() < 1)) {
            throw value.error("a power must be between 0 and 1, but is " + value.text());
        }
        return value.number();
    }

    private static Question question(Value root) {
        Question question = Question.DEFAULT;
        question = set(root, "alpha", question, Value::number, Question::withAlpha);
        question = set(root, "sides", question, sides -> (int) sides.wholeNumber(1, 2), Question::withSides);
        question = set(root, "direction", question, word -> word.keyword(Direction.class), Question::withDirection);
        question = set(root, "margin", question, Value::number, Question::withMargin);
        return set(root, "confidence", question, Value::number, Question::withConfidence);
    }

    private static <T> Question set(
            Value root,
            String key,
            Question question,
            Function<Value, T> reader,
            BiFunction<Question, T, Question> setter) {
        return root.find(key)
                .map(value -> {
                    T setting = reader.apply(value);
                    return value.read(() -> setter.apply(question, setting));
                })
                .orElse(question);
    }

    private static Map<String, Double> parameters(Value section, boolean hasDesigns) {
        Map<String, Double> parameters = new LinkedHashMap<>();
        section.entries().forEach((name, value) -> {
            Scope.requireName(name, value);
            if (OutputColumns.contains(name, hasDesigns)) {
                throw value.error(
                        Excerpt.quoted(name) + " is a column of the results, so a parameter needs another name");
            }
            if (parameters.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
                throw value.error(Excerpt.quoted(name) + " differs from an earlier parameter only in letter case");
            }
            parameters.put(name, Scope.constant(value));
        });
        return Collections.unmodifiableMap(parameters);
    }

    private static Map<Hypothesis, Map<String, Formula>> hypotheses(Value section, Set<String> parameters) {
        Map<Hypothesis, Map<String, Formula>> hypotheses = new EnumMap<>(Hypothesis.class);
        Scope scope = new Scope(parameters);
        section.entries().forEach((name, settings) -> {
            Map<String, Formula> values = new LinkedHashMap<>();
            if (hypotheses.put(settings.read(() -> Hypothesis.parse(name)), values) != null) {
                throw settings.error("this hypothesis is already given");
            }
            settings.entries().forEach((parameter, value) -> {
                if (!parameters.contains(parameter)) {
                    throw value.error(Names.unknown("parameter", parameter, parameters));
                }
                Formula formula = scope.ofParameters(value);
                for (String used : formula.expression().names()) {
                    if (settings.has(used) && !values.containsKey(used) && !used.equals(parameter)) {
                        throw value.error("this hypothesis sets " + used + " further on; set it first");
                    }
                }
                values.put(parameter, formula);
            });
        });
        return hypotheses.isEmpty() ? Map.of(Hypothesis.H1, Map.of()) : Collections.unmodifiableMap(hypotheses);
    }

    /** A table of patients is no study, and none of it belongs in the error. */
    private static Value root(SourceFile source) {
        try {
            Value root = YamlReader.read(source);
            root.allow(
                    "title",
                    "description",
                    "seed",
                    "replicates",
                    "alpha",
                    "sides",
                    "direction",
                    "margin",
                    "confidence",
                    "target_power",
                    "parameters",
                    "hypotheses",
                    "sweep",
                    "scenarios",
                    "methods",
                    "benchmark",
                    "designs",
                    "benchmark_design",
                    "checks",
                    "optimize",
                    "report");
            return root;
        } catch (InputException e) {
            if (TableReader.looksLikeTable(source)) {
                throw new InputException(
                                "this looks like a table of patients, not a study file; to apply methods to it,"
                                        + " use " + Term.ANALYZE_COMMAND + ", and to see how it is read, "
                                        + Term.INSPECT_COMMAND)
                        .at(source.name());
            }
            throw e;
        }
    }
}

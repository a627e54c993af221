package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.design.Adaptation;
import org.opchar.core.design.Efficacy;
import org.opchar.core.design.Protocol;
import org.opchar.core.design.Simon;
import org.opchar.core.design.StoppingRule;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.Names;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.model.Allocation;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.study.DesignScope.Open;

/** Reads a study's designs. {@code scopes} gives each a new one. */
record DesignReader(Supplier<DesignScope> scopes, List<String> labels) {
    private static final List<String> STAGED = List.of("size", "looks", "planned", "efficacy", "futility", "adapt");

    /** A study whose trials have a timing, but that states no design, has the one design {@code fixed}. */
    static boolean hasDesigns(Value root) {
        return root.has("designs")
                || (root.optional("scenarios").isMapping()
                        && root.get("scenarios").entries().values().stream()
                                .filter(Value::isMapping)
                                .map(scenario -> scenario.optional("trial"))
                                .anyMatch(trial -> trial.isMapping()
                                        && TimingReader.KEYS.stream().anyMatch(trial::has)));
    }

    List<Design> read(Value root) {
        if (!root.has("designs")) {
            return hasDesigns(root) ? List.of(design("fixed", root.withEntries(Map.of()))) : List.of();
        }
        Value section = root.get("designs");
        if (section.entries().isEmpty()) {
            throw section.error("expected at least one design");
        }
        if (section.entries().size() > Limits.DESIGNS) {
            throw section.error(Limits.passed("the study", Limits.DESIGNS, "design"));
        }
        List<Design> designs = new ArrayList<>();
        section.entries().forEach((name, definition) -> {
            if (name.isBlank() || name.contains(",") || name.contains(":") || !name.equals(name.strip())) {
                throw definition.error(
                        "a design's name must not be empty, hold a comma or a colon, or start or end with a space");
            }
            if (Names.match(name, Design.names(designs)).isPresent()) {
                throw definition.error(Excerpt.quoted(name) + " differs from an earlier design only in letter case");
            }
            designs.add(design(name, definition));
        });
        return List.copyOf(designs);
    }

    private Design design(String name, Value definition) {
        definition.allow(
                "description",
                "methods",
                "size",
                "allocation",
                "looks",
                "planned",
                "efficacy",
                "futility",
                "adapt",
                "simon");
        definition.optional("description").prose();
        if (definition.has("methods") && definition.get("methods").items().isEmpty()) {
            throw definition.get("methods").error("this selects nothing; leave the key out to run all methods");
        }
        DesignScope scope = scopes.get();
        return new Design(
                name,
                definition,
                definition.optional("methods").items().stream()
                        .map(label -> label.among("method", labels))
                        .toList(),
                scope,
                definition.has("simon") ? simon(definition, scope) : staged(definition, scope));
    }

    private static Open<Protocol> staged(Value design, DesignScope scope) {
        Open<Allocation.Arms> arms = arms(design, design.find("size"), scope);
        LookReader looks = new LookReader(design, scope);
        for (String key : List.of("futility", "adapt")) {
            if (design.has(key) && looks.count() == 1) {
                throw design.get(key).error("this needs an interim look, and the design has none");
            }
        }
        Open<Efficacy> efficacy = design.find("efficacy")
                .map(value -> EfficacyReader.read(value, looks.count(), scope))
                .orElse(setting -> Efficacy.atTheEnd(looks.count()));
        Optional<Open<StoppingRule>> futility =
                design.find("futility").map(value -> FutilityReader.read(value, looks.count(), scope));
        Optional<Open<Adaptation>> adaptation =
                design.find("adapt").map(value -> new AdaptationReader(value, scope).read());
        return given -> {
            DesignSetting setting = looks.bind(given.with(arms.bind(given)));
            return new Protocol(
                    setting.kind(),
                    setting.hasClock(),
                    setting.arms().size(),
                    setting.arms().share(),
                    setting.looks(),
                    setting.planned(),
                    efficacy.bind(setting),
                    futility.map(rule -> rule.bind(setting)),
                    adaptation.map(rule -> rule.bind(setting)));
        };
    }

    private static Open<Protocol> simon(Value design, DesignScope scope) {
        STAGED.stream().filter(design::has).findFirst().ifPresent(key -> {
            throw design.get(key).error("simon sets the size, the looks and the rules itself; remove this");
        });
        Value simon = design.get("simon");
        simon.allow("r1", "n1", "r", "n");
        List<Open<Integer>> counts = Stream.of("r1", "n1", "r", "n")
                .map(key -> scope.count(simon.get(key), 0))
                .toList();
        Open<Allocation.Arms> arms = arms(design, simon.find("n"), scope);
        return setting -> {
            List<Integer> numbers =
                    counts.stream().map(count -> count.bind(setting)).toList();
            Simon rule = simon.read(() -> new Simon(numbers.get(0), numbers.get(1), numbers.get(2), numbers.get(3)));
            if (setting.kind() != OutcomeKind.BINARY || arms.bind(setting).share() < 1) {
                throw simon.error("Simon's design is for a binary outcome and one arm, with allocation: \"1:0\"");
            }
            return rule.protocol(setting.hasClock());
        };
    }

    private static Open<Allocation.Arms> arms(Value design, Optional<Value> size, DesignScope scope) {
        Optional<Open<Integer>> count = size.map(value -> scope.count(value, 1));
        Optional<Allocation.Ratio> ratio =
                design.find("allocation").map(value -> ScenarioReader.ratio(value, scope::formula));
        return setting -> setting.scenario()
                .model()
                .allocation()
                .replacing(
                        count.map(open -> new Formula(
                                new Expression.Constant(open.bind(setting)),
                                size.orElseThrow().place())),
                        ratio)
                .bind(setting.values());
    }
}

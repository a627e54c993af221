package org.opchar.engine.folder;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Term;
import org.opchar.reports.papers.Paper;
import org.opchar.runner.Rehearsal;
import org.opchar.scenarios.plan.Evaluation;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;

/** Turns a paper's parts, and the user's overrides, into plans. */
final class PartPlans {
    private PartPlans() {}

    /** Each part takes those of the user's scenarios, methods and settings that it has; a part with none of those named is skipped. */
    static Map<String, Plan> of(Paper paper, StudyOverrides overrides, boolean full, Methods methods) {
        if (full && paper.subset().isEmpty()) {
            throw new InputException("the paper " + paper.name() + " always runs in full").at(Term.FULL);
        }

        Map<String, Plan> plans = new LinkedHashMap<>();
        Set<String> scenarios = new LinkedHashSet<>();
        Set<String> parameters = new LinkedHashSet<>();
        for (Paper.Part part : paper.parts()) {
            Study study = Study.load(part.study(), methods);
            List<Scenario> own = study.scenarios().stream()
                    .filter(each ->
                            part.scenarios().isEmpty() || part.scenarios().contains(each.name()))
                    .toList();
            List<String> names = own.stream()
                    .flatMap(each -> Stream.of(each.family(), each.name()))
                    .toList();
            scenarios.addAll(names);
            parameters.addAll(study.parameters().keySet());
            List<String> chosen = overrides.scenarios().isEmpty()
                    ? part.scenarios()
                    : overrides.scenarios().stream().filter(names::contains).toList();
            List<String> labels = labels(
                    study,
                    own.stream()
                            .filter(each ->
                                    chosen.isEmpty() || chosen.contains(each.name()) || chosen.contains(each.family()))
                            .toList(),
                    overrides.methods(),
                    full ? List.of() : paper.subset().map(Paper.Subset::without).orElse(List.of()));
            Map<String, Double> settings = new LinkedHashMap<>(paper.subset()
                    .map(subset -> full ? subset.full() : subset.settings())
                    .orElse(Map.of()));
            settings.putAll(overrides.settings());
            settings.keySet().retainAll(study.parameters().keySet());
            long replicates = Math.min(part.mostReplicates(), overrides.replicatesOr(study.replicates()));
            if ((overrides.scenarios().isEmpty() || !chosen.isEmpty())
                    && (overrides.methods().isEmpty() || !labels.isEmpty())) {
                StudyOverrides narrowed = new StudyOverrides(
                        new Evaluation.Simulated(replicates),
                        overrides.seed(),
                        chosen,
                        labels,
                        settings,
                        overrides.designs());
                plans.put(
                        part.name(),
                        Rehearsal.plan(methods, available -> Plan.of(study, narrowed, available))
                                .plan());
            }
        }
        requireKnown(Term.SCENARIOS, "scenario", overrides.scenarios(), scenarios);
        requireKnown(Term.SET, "parameter", overrides.settings().keySet(), parameters);
        if (plans.isEmpty()) {
            throw new InputException("no selected scenario runs " + Names.list(overrides.methods())).at(Term.METHODS);
        }
        return plans;
    }

    /** Empty for all of them. */
    private static List<String> labels(
            Study study, List<Scenario> scenarios, List<String> named, List<String> leftOut) {
        Stream<String> wanted = named.isEmpty() && !leftOut.isEmpty()
                ? study.methods().stream().map(MethodChoice::label).filter(label -> !leftOut.contains(label))
                : named.stream();
        return wanted.filter(label -> scenarios.stream()
                        .anyMatch(scenario -> scenario.methods().runs(label)))
                .toList();
    }

    private static void requireKnown(Term term, String kind, Collection<String> given, Set<String> valid) {
        for (String name : given) {
            if (!valid.contains(name)) {
                throw new InputException(Names.unknown(kind, name, valid)).at(term);
            }
        }
    }
}

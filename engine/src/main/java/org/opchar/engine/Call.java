package org.opchar.engine;

import java.util.ArrayList;
import java.util.List;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.scenarios.plan.Evaluation;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.BuiltInStudies;
import org.opchar.scenarios.study.Plugins;

/**
 * A request in words that any face can spell.
 *
 * @param useCase as in {@code size}
 * @param subject the study or the paper
 */
public record Call(String useCase, String subject, List<Argument> arguments) {
    /** A switch has no values. {@link Term#SET} has a name and a number. */
    public record Argument(Term term, List<String> values) {
        public Argument(Term term, String... values) {
            this(term, List.of(values));
        }
    }

    /** The use case that draws one replicate. */
    public static final String GENERATE = "generate";

    /** The plan's study, as the user named it. */
    static String subjectOf(Plan plan) {
        SourceFile source = plan.study().source();
        boolean builtIn = source.name().startsWith(SourceFile.BUILT_IN) && BuiltInStudies.NAMES.contains(source.stem());
        return builtIn ? source.stem() : source.name();
    }

    static List<Argument> argumentsOf(StudyOverrides overrides) {
        List<Argument> arguments = new ArrayList<>();
        if (overrides.seed() != null) {
            arguments.add(new Argument(Term.SEED, overrides.seed().toString()));
        }
        if (overrides.evaluation() instanceof Evaluation.Simulated simulated) {
            arguments.add(new Argument(Term.REPLICATES, "" + simulated.replicates()));
        } else if (overrides.evaluation() instanceof Evaluation.Enumerated) {
            arguments.add(new Argument(Term.EXACT));
        }
        if (!overrides.scenarios().isEmpty()) {
            arguments.add(new Argument(Term.SCENARIOS, overrides.scenarios()));
        }
        if (!overrides.designs().isEmpty()) {
            arguments.add(new Argument(Term.DESIGNS, overrides.designs()));
        }
        if (!overrides.methods().isEmpty()) {
            arguments.add(new Argument(Term.METHODS, overrides.methods()));
        }
        overrides
                .settings()
                .forEach((name, value) -> arguments.add(new Argument(Term.SET, name, Numbers.exact(value))));
        return arguments;
    }

    /** Those that load a plan's plugins. */
    public static List<Argument> pluginsOf(Plan plan) {
        return Plugins.filesOf(plan.needs()).stream()
                .map(file -> new Argument(Term.PLUGIN, file.toString()))
                .toList();
    }
}

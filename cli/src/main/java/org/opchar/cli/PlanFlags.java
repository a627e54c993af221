package org.opchar.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opchar.core.method.Methods;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Selection;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.study.Study;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose what part of a study to run. */
final class PlanFlags {
    @Option(names = "--replicates", paramLabel = "N", description = "Replaces the study's number of replicates.")
    private @Nullable String replicates;

    @Option(names = "--scenarios", paramLabel = "A,B", description = "Only these scenarios.")
    private List<String> scenarios = new ArrayList<>();

    @Option(names = "--methods", paramLabel = "A,B", description = "Only these methods, by label or id.")
    private List<String> methods = new ArrayList<>();

    @Mixin
    private StudyFlags study = new StudyFlags();

    /** A study without methods can still be validated, and can generate data. */
    Plan plan(boolean needsMethods) {
        Selection selection = new Selection(
                replicates == null
                        ? null
                        : Long.valueOf(Flags.wholeNumber("--replicates", replicates, 1, Limits.REPLICATES)),
                study.seed(),
                Flags.selection("--scenarios", scenarios),
                Flags.selection("--methods", methods),
                study.settings());
        Methods available = Methods.load();
        Study loaded = study.load(available);
        return needsMethods || !loaded.methods().isEmpty() || !methods.isEmpty()
                ? Plan.of(loaded, selection, available)
                : Plan.withoutMethods(loaded, selection);
    }
}

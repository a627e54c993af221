package org.opchar.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.source.Limits;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose what part of a study to run. */
final class SelectionOptions {
    @Option(names = "--replicates", paramLabel = "N", description = "Replaces the study's number of replicates.")
    private @Nullable String replicates;

    @Option(names = "--scenarios", paramLabel = "A,B", description = "Only these scenarios.")
    private List<String> scenarios = new ArrayList<>();

    @Option(names = "--designs", paramLabel = "A,B", description = "Only these designs.")
    private List<String> designs = new ArrayList<>();

    @Option(names = "--methods", paramLabel = "A,B", description = "Only these methods, by label or id.")
    private List<String> methods = new ArrayList<>();

    @Mixin
    private DrawOptions draws = new DrawOptions();

    StudyOverrides overrides() {
        StudyOverrides chosen = draws.overrides()
                .withScenarios(Flags.selection("--scenarios", scenarios))
                .withDesigns(Flags.selection("--designs", designs))
                .withMethods(Flags.selection("--methods", methods));
        return replicates == null
                ? chosen
                : chosen.withReplicates(Flags.wholeNumber("--replicates", replicates, 1, Limits.REPLICATES));
    }
}

package org.opchar.cli;

import org.opchar.core.text.InputException;
import org.opchar.scenarios.plan.Evaluation;
import org.opchar.scenarios.plan.StudyOverrides;
import picocli.CommandLine.Option;

/** The flag that asks for sums in place of a simulation. */
final class ExactOption {
    @Option(
            names = "--exact",
            description = "Sum over all outcomes. It needs a binary outcome, no covariates and fixed external data.")
    private boolean exact;

    StudyOverrides apply(StudyOverrides overrides) {
        if (exact && overrides.evaluation() != null) {
            throw new InputException(
                            "it draws no replicates, so leave out --replicates, --precision and --keep-replicates")
                    .at("--exact");
        }
        return exact ? overrides.with(Evaluation.ENUMERATED) : overrides;
    }
}

package org.opchar.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.plan.StudyOverrides;
import picocli.CommandLine.Option;

/** The flags that change which data a study draws. */
final class DrawOptions {

    @Option(names = "--seed", paramLabel = "N", description = "Replaces the study's seed.")
    private @Nullable String seed;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Sets a parameter, or pins a swept one. Repeatable.")
    private List<String> settings = new ArrayList<>();

    StudyOverrides overrides() {
        return StudyOverrides.NONE
                .withSeed(seed == null ? null : Long.valueOf(Flags.seed(seed)))
                .withSettings(settings());
    }

    private Map<String, Double> settings() {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String setting : Flags.selection("--set", settings)) {
            Map.Entry<String, String> pair = InputException.at("--set", () -> Flags.pair(setting));
            if (values.put(
                            pair.getKey(),
                            InputException.at("--set " + pair.getKey(), () -> Flags.number(pair.getValue())))
                    != null) {
                throw new InputException(pair.getKey() + " is set twice").at("--set");
            }
        }
        return values;
    }
}

package org.opchar.engine;

import java.util.function.Supplier;
import org.opchar.core.analysis.Methods;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.Study;
import org.opchar.scenarios.study.StudyReader;

/** A study to be read, the methods that it may name, and what the user changes about it. */
public record StudyInput(Supplier<SourceFile> source, Methods methods, StudyOverrides overrides) {
    Study load() {
        return StudyReader.read(source.get(), methods);
    }

    Plan plan() {
        return Plan.of(load(), overrides, methods);
    }

    StudyInput with(StudyOverrides others) {
        return new StudyInput(source, methods, others);
    }
}

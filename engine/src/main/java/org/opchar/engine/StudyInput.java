package org.opchar.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.opchar.core.analysis.Methods;
import org.opchar.runner.Rehearsal;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.Study;
import org.opchar.scenarios.study.StudyReader;

/** A study to be read, the methods that it may name, and what the user changes about it. */
public record StudyInput(Supplier<SourceFile> source, Methods methods, StudyOverrides overrides) {
    /** For work that runs no method. */
    Study load() {
        return StudyReader.read(source.get(), methods);
    }

    Plan plan() {
        return plan((study, available) -> Plan.of(study, overrides, available)).plan();
    }

    /** The planner may be called twice: see {@link Rehearsal}. Each file is opened once, as it may be a pipe. */
    Rehearsal.Planned plan(BiFunction<Study, Methods, Plan> planner) {
        SourceFile file = source.get();
        Map<String, SourceFile> opened = new HashMap<>();
        return Rehearsal.plan(
                methods,
                available -> planner.apply(
                        StudyReader.read(file, available, name -> opened.computeIfAbsent(name, SourceFile::read)),
                        available));
    }

    StudyInput with(StudyOverrides others) {
        return new StudyInput(source, methods, others);
    }
}

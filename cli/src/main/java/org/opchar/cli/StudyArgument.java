package org.opchar.cli;

import org.opchar.engine.StudyInput;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.BuiltInStudies;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The study that a command works on. */
final class StudyArgument {
    @Parameters(paramLabel = "STUDY", description = "A study file, or the name of a built-in study.")
    private String study = "";

    @Mixin
    private PluginOption plugins = new PluginOption();

    StudyInput with(StudyOverrides overrides) {
        return new StudyInput(() -> BuiltInStudies.resolve(study), plugins.methods(), overrides);
    }
}

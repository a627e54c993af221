package org.opchar.cli;

import org.opchar.core.analysis.Methods;
import org.opchar.scenarios.study.Study;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The study that a command works on. */
final class StudyArgument {
    @Parameters(paramLabel = "STUDY", description = "A study file, or the name of a built-in study.")
    private String study = "";

    @Mixin
    private PluginOption plugins = new PluginOption();

    Study load() {
        return Study.load(study, methods());
    }

    Methods methods() {
        return plugins.methods();
    }
}

package org.opchar.cli;

import org.opchar.core.method.Methods;
import org.opchar.scenarios.study.Study;
import picocli.CommandLine.Parameters;

/** The study that a command works on. */
final class StudyArgument {
    @Parameters(paramLabel = "STUDY", description = "A study file, or the name of a built-in study.")
    private String study = "";

    Study load() {
        return Study.load(study, Methods.load());
    }
}

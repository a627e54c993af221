package org.opchar.scenarios.plan;

import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Cohort;
import org.opchar.core.random.RandomStream;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.Study;
import org.opchar.scenarios.study.StudyReader;

/** Plans from text, for the tests of this package. */
final class Plans {
    private Plans() {}

    static Study study(String name, String yaml) {
        return StudyReader.read(SourceFile.of(name, yaml.getBytes(StandardCharsets.UTF_8)), Methods.load());
    }

    static Plan of(String yaml) {
        return Plan.of(study("study.yaml", yaml), StudyOverrides.NONE, Methods.load());
    }

    /** A study of one scenario, whose keys are given without indentation. */
    static Plan scenario(String keys) {
        return Plan.withoutMethods(study("study.yaml", "scenarios:\n  s:\n" + keys.indent(4)), StudyOverrides.NONE);
    }

    static TrialModel.Replicate draw(Plan plan, int cell, int replicate) {
        return plan.cells().get(cell).draw(RandomStream.of(replicate));
    }

    static double[] covariate(Cohort study, int index) {
        return IntStream.range(0, study.size())
                .mapToDouble(i -> study.covariate(index, i))
                .toArray();
    }

    static double[] outcomes(Cohort study) {
        return IntStream.range(0, study.size()).mapToDouble(study::outcome).toArray();
    }
}

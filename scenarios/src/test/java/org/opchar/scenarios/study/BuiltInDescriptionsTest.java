package org.opchar.scenarios.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.opchar.core.analysis.Methods;
import org.opchar.core.text.Names;

class BuiltInDescriptionsTest {
    @Test
    void eachIsThatOfTheLoadedStudy() {
        assertThat(BuiltInStudies.NAMES).allSatisfy(name -> {
            Study study = Study.load(name, Methods.load());
            assertThat(BuiltInStudies.describe(name))
                    .isEqualTo(study.title()
                            + (study.files().isEmpty()
                                    ? ""
                                    : ", from " + Names.list(study.files().keySet())));
        });
    }
}

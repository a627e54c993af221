package org.opchar.scenarios.study;

import java.util.Arrays;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;

/** Rejections under H0 are type I errors; under H1 they are power. */
public enum Hypothesis {
    H0,
    H1;

    public static Hypothesis parse(String name) {
        return Arrays.stream(values())
                .filter(hypothesis -> hypothesis.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("unknown hypothesis " + Excerpt.quoted(name) + "; choose from H0, H1"));
    }
}

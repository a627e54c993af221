package org.opchar.reports.stored;

import org.opchar.scenarios.study.Hypothesis;

/** A number of fits that failed or fell back for one reason. */
public record Problem(
        Setting setting, Hypothesis hypothesis, String method, boolean failure, String reason, long count) {}

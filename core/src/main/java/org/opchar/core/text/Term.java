package org.opchar.core.text;

import java.util.function.Function;

/**
 * Something that a user sets or starts, and that each face of the product names in its own way: a flag, or a method of the
 * library. A message holds it as a placeholder, which the face replaces before anyone reads it.
 */
public enum Term {
    SEED,
    REPLICATES,
    EXACT,
    SCENARIOS,
    DESIGNS,
    METHODS,
    SET,
    PLUGIN,
    PRECISION,
    KEEP_REPLICATES,
    FORCE,
    VARY,
    POWER,
    FROM,
    TO,
    STEP,
    MAX_TYPE1,
    ACCRUAL,
    FOLLOW_UP,
    DRIFT,
    ON,
    BASELINE,
    JUNIT,
    FULL,
    SCENARIO,
    HYPOTHESIS,
    REPLICATE,
    DESIGN,
    LOOK,
    OUTCOME,
    DOCX,
    RUN_COMMAND,
    ANALYZE_COMMAND,
    INSPECT_COMMAND,
    REPORT_COMMAND,
    INIT_COMMAND;

    /** The text, with each placeholder replaced by its name. */
    public static String spell(String text, Function<Term, String> names) {
        String spelled = text;
        for (Term term : values()) {
            if (spelled.contains(term.toString())) {
                spelled = spelled.replace(term.toString(), names.apply(term));
            }
        }
        return spelled;
    }

    /** The placeholder. */
    @Override
    public String toString() {
        return "\u27e8" + Keywords.of(this) + "\u27e9";
    }
}

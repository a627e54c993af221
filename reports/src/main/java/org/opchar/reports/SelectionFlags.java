package org.opchar.reports;

import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Words;
import org.opchar.scenarios.plan.Selection;

/** A selection written as the flags that give it. */
public final class SelectionFlags {
    private SelectionFlags() {}

    public static String of(Selection selection) {
        StringBuilder flags = new StringBuilder();
        flags.append(selection.seed() == null ? "" : " --seed " + selection.seed());
        Long replicates = selection.replicates();
        flags.append(
                replicates == null ? "" : replicates == Selection.EXACT ? " --exact" : " --replicates " + replicates);
        flags.append(
                selection.scenarios().isEmpty()
                        ? ""
                        : " --scenarios " + Words.shell(String.join(",", selection.scenarios())));
        flags.append(
                selection.methods().isEmpty()
                        ? ""
                        : " --methods " + Words.shell(String.join(",", selection.methods())));
        selection
                .settings()
                .forEach((name, value) ->
                        flags.append(" --set ").append(Words.shell(name + "=" + Numbers.exact(value))));
        return flags.toString();
    }
}

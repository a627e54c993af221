package org.opchar.reports;

import com.google.gson.JsonObject;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Words;
import org.opchar.reports.planning.CutOffTable;
import org.opchar.reports.stored.Request;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Selection;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.BuiltInStudies;

/** Describes a plan as a {@link Request}. */
public final class Requests {
    private Requests() {}

    /** {@code flags} are the command's own, by their names with dashes. */
    public static Request of(String kind, Plan plan, OptionalDouble precision, Map<String, String> flags) {
        JsonObject subject = Manifests.study(plan);
        subject.remove("replicates");
        subject.addProperty(
                "the contents of a patient file",
                String.join(" ", plan.study().files().values()));
        flags.forEach(subject::addProperty);
        if (plan.isExact()) {
            subject.addProperty("--exact", true);
        }

        String precise = precision.isPresent() ? Numbers.exact(precision.getAsDouble()) : "";
        SourceFile source = plan.study().source();
        boolean builtIn = source.name().startsWith(SourceFile.BUILT_IN) && BuiltInStudies.NAMES.contains(source.stem());
        Selection chosen = plan.selection();
        String command = "opchar " + kind + " " + Words.shell(builtIn ? source.stem() : source.name())
                + SelectionFlags.of(new Selection(
                        plan.replicates(), plan.seed(), chosen.scenarios(), chosen.methods(), chosen.settings()))
                + pluginFlags(plan)
                + (precise.isEmpty() ? "" : " --precision " + precise)
                + flags.entrySet().stream()
                        .map(flag -> " " + flag.getKey() + " " + Words.shell(flag.getValue()))
                        .collect(Collectors.joining());
        return new Request(kind, command, Product.program(plan.analyses()), plan.replicates(), precise, subject);
    }

    /** The flags that load the plan's plugins. */
    public static String pluginFlags(Plan plan) {
        return plan.plugins().stream()
                .map(jar -> " --plugin " + Words.shell(jar.toString()))
                .collect(Collectors.joining());
    }

    /** Of {@code calibrate --on estimate}. */
    public static Request cutOffs(Plan plan) {
        return of(Request.CALIBRATE, plan, OptionalDouble.empty(), Map.of(CutOffTable.FLAG, CutOffTable.ESTIMATE));
    }

    public static Request run(Plan plan) {
        return of(Request.RUN, plan, OptionalDouble.empty(), Map.of());
    }
}

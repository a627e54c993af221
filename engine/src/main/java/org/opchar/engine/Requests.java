package org.opchar.engine;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.engine.folder.BuildInfo;
import org.opchar.engine.folder.Manifests;
import org.opchar.reports.planning.CutOffTable;
import org.opchar.reports.stored.Request;
import org.opchar.scenarios.plan.Plan;

/** Describes a plan as the {@link Request} that its folder keeps. */
final class Requests {
    private Requests() {}

    /** {@code own} are the use case's own settings. */
    static Request of(String kind, Plan plan, OptionalDouble precision, Map<Term, String> own, Client client) {
        JsonObject subject = Manifests.study(plan);
        subject.remove("replicates");
        subject.addProperty(
                "the contents of a patient file",
                String.join(" ", plan.study().files().values()));
        own.forEach((term, value) -> subject.addProperty(Request.key(term), value));
        if (plan.isExact()) {
            subject.addProperty(Request.key(Term.EXACT), true);
        }
        String precise = precision.isPresent() ? Numbers.exact(precision.getAsDouble()) : "";
        List<Call.Argument> arguments =
                Call.argumentsOf(plan.overrides().with(plan.evaluation()).withSeed(plan.seed()));
        arguments.addAll(Call.pluginsOf(plan));
        if (!precise.isEmpty()) {
            arguments.add(new Call.Argument(Term.PRECISION, precise));
        }
        own.forEach((term, value) -> arguments.add(new Call.Argument(term, value)));
        String command = client.spell(new Call(kind, Call.subjectOf(plan), arguments));
        return new Request(kind, command, BuildInfo.program(plan.code()), plan.replicates(), precise, subject);
    }

    /** Of a calibration on the estimates. */
    static Request cutOffs(Plan plan, Client client) {
        return of(Request.CALIBRATE, plan, OptionalDouble.empty(), Map.of(Term.ON, CutOffTable.ESTIMATE), client);
    }

    static Request run(Plan plan, Client client) {
        return of(Request.RUN, plan, OptionalDouble.empty(), Map.of(), client);
    }
}

package org.opchar.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.opchar.core.analysis.Methods;
import org.opchar.core.text.Names;
import org.opchar.core.text.Term;
import org.opchar.engine.folder.Destination;
import org.opchar.engine.folder.FolderLock;
import org.opchar.engine.folder.ReproductionFolder;
import org.opchar.reports.papers.Paper;
import org.opchar.reports.papers.Verdicts;
import org.opchar.reports.planning.CutOffTable;
import org.opchar.reports.stored.Request;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;

/**
 * Runs a paper's studies into a folder, and holds its numbers against ours.
 *
 * @param full whether to run all of a grid that takes hours
 */
public record ReproducePaper(
        String paper, boolean full, Methods methods, StudyOverrides overrides, RunSettings settings)
        implements UseCase<Verdicts> {
    @Override
    public Verdicts run(Client client) throws IOException, InterruptedException {
        Output output = settings.output().orElseThrow();
        StudyOverrides fixed = settings.fixLength(overrides);
        ReproductionFolder reproduction = ReproductionFolder.plan(Paper.load(paper), fixed, full, methods);
        reproduction
                .paper()
                .subset()
                .filter(subset -> !full)
                .ifPresent(subset -> client.note(subset.remark() + " Ask for it with " + Term.FULL + "."));
        if (!fixed.settings().isEmpty()) {
            client.warning(Term.SET + " changes the paper's scenarios, so its numbers are not comparable");
        }
        Map<String, Request> requests = new LinkedHashMap<>();
        reproduction
                .plans()
                .forEach((part, plan) -> requests.put(
                        part,
                        reproduction.isCalibrated(part) ? Requests.cutOffs(plan, client) : Requests.run(plan, client)));
        try (FolderLock lock = reproduction.claim(
                new Destination(output.folder(), output.force(), null), requests, output.keepsReplicates())) {
            for (Map.Entry<String, Request> part : requests.entrySet()) {
                String name = part.getKey();
                Plan plan = requireNonNull(reproduction.plans().get(name));
                client.begin(name + ": " + Names.count(plan.replicates(), "replicate"));
                Output inside = new Output(
                        lock.folder().resolve(name),
                        output.force(),
                        output.withReport(),
                        reproduction.keeps(name, output.keepsReplicates()).replicates());
                try (Execution execution = new Execution(plan, part.getValue(), settings.into(inside), client)) {
                    if (reproduction.isCalibrated(name)) {
                        execution.findCutOffs(new CutOffTable(plan));
                    } else {
                        execution.run();
                    }
                }
            }
            List<Call.Argument> arguments = new ArrayList<>(full ? List.of(new Call.Argument(Term.FULL)) : List.of());
            arguments.addAll(Call.argumentsOf(fixed));
            reproduction.mark(
                    lock.folder(),
                    client.spell(new Call("reproduce", reproduction.paper().name(), arguments)));
            Verdicts verdicts = ReproductionFolder.compare(lock.folder(), output.withReport(), false, client::warning);
            client.show(verdicts::text, verdicts::table);
            client.stored(lock.folder(), output.withReport());
            return verdicts;
        }
    }
}

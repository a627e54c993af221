package org.opchar.runner;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Fit;
import org.opchar.core.random.RandomStream;
import org.opchar.core.script.Reply;
import org.opchar.core.script.ScriptException;
import org.opchar.core.script.ScriptMethod;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellDesign;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Design;

/**
 * The first fits of the methods that are scripts. They show what each returns, which tallies must know beforehand, and they stop a
 * method that never works before it has taken an hour to fail.
 */
public final class Rehearsal {
    private static final int FITS = 10;
    private static final int MOST_WARNINGS = 3;

    /** Fewer could be chance, as a test need not agree with Wald's. */
    private static final int FEWEST_DOUBTS = 3;

    private final Plan plan;

    /**
     * A plan whose methods are settled.
     *
     * @param methods all that are available, for any further plan of the same study
     */
    public record Planned(Plan plan, Methods methods) {}

    /** A cell in which a choice of a method runs. */
    private record Stage(Cell cell, Optional<CellDesign> design, MethodChoice<?> choice) {
        OutcomeKind kind() {
            return cell.model().shape().layout().kind();
        }
    }

    private record Attempt(Stage stage, String place, Reply reply) {}

    private Rehearsal(Plan plan) {
        this.plan = plan;
    }

    /** Makes a plan, and makes it again if it has scripts, with what their first fits have shown. */
    public static Planned plan(Methods available, Function<Methods, Plan> planner) {
        Rehearsal rehearsal = new Rehearsal(planner.apply(available));
        Methods settled = available;
        List<String> warnings = new ArrayList<>();
        Map<ScriptMethod, Map<String, List<Stage>>> stages = rehearsal.stages();
        for (var method : stages.entrySet()) {
            settled = settled.replacing(rehearsal.settle(method.getKey(), method.getValue(), warnings));
        }
        return new Planned(
                stages.isEmpty() ? rehearsal.plan : planner.apply(settled).warning(warnings), settled);
    }

    /** By method and label. */
    private Map<ScriptMethod, Map<String, List<Stage>>> stages() {
        Map<ScriptMethod, Map<String, List<Stage>>> stages = new LinkedHashMap<>();
        if (plan.code().stream().noneMatch(ScriptMethod.class::isInstance)) {
            return stages;
        }
        for (Cell cell : plan.cells()) {
            List<Stage> own = new ArrayList<>();
            for (Analysis row : cell.analyses()) {
                own.addAll(row.isSkipped() ? List.of() : List.of(new Stage(cell, cell.designOf(row), row.choice())));
            }
            for (Design design : plan.designs()) {
                Optional<CellDesign> here = Optional.ofNullable(cell.designs().get(design.name()));
                here.ifPresent(any -> design.ruleMethods().forEach(choice -> own.add(new Stage(cell, here, choice))));
            }
            for (Stage stage : own) {
                if (stage.choice().method() instanceof ScriptMethod method) {
                    stages.computeIfAbsent(method, any -> new LinkedHashMap<>())
                            .computeIfAbsent(stage.choice().label(), any -> new ArrayList<>())
                            .add(stage);
                }
            }
        }
        return stages;
    }

    private ScriptMethod settle(ScriptMethod method, Map<String, List<Stage>> byLabel, List<String> warnings) {
        Map<String, List<Attempt>> attempts = new LinkedHashMap<>();
        byLabel.forEach((label, stages) -> attempts.put(label, attempts(method, stages)));
        ScriptMethod settled = method.settled(attempts.values().stream()
                .flatMap(List::stream)
                .map(Attempt::reply)
                .toList());
        attempts.forEach((label, own) -> {
            List<Fit> fits = own.stream().map(attempt -> fit(settled, attempt)).toList();
            if (fits.stream().allMatch(Fit.Failure.class::isInstance)) {
                throw new InputException(label + " failed in all of its first " + Names.count(fits.size(), "fit")
                                + "; in " + own.get(0).place() + ": " + ((Fit.Failure) fits.get(0)).reason())
                        .at(method.declaration().script().name());
            }
            List<String> doubts = own.stream()
                    .flatMap(
                            attempt -> settled
                                    .doubt(
                                            attempt.reply(),
                                            attempt.stage().choice().question(),
                                            attempt.stage().kind())
                                    .stream())
                    .toList();
            if (doubts.size() >= FEWEST_DOUBTS) {
                warnings.add(label + ": " + doubts.get(0));
            }
            own.stream()
                    .flatMap(attempt -> attempt.reply().warnings().stream())
                    .distinct()
                    .limit(MOST_WARNINGS)
                    .forEach(warning -> warnings.add(label + ": in its first fits, " + warning));
        });
        return settled;
    }

    /** They are spread evenly over the cells, as scenarios and options may change what it returns. */
    private List<Attempt> attempts(ScriptMethod method, List<Stage> stages) {
        List<Attempt> attempts = new ArrayList<>();
        for (int i = 0; i < FITS; i++) {
            Stage stage = stages.get(stages.size() <= FITS ? i % stages.size() : i * (stages.size() - 1) / (FITS - 1));
            int replicate = 1 + i / stages.size();
            String place = stage.cell().describe() + ", replicate " + replicate;
            LookData drawn = LookData.last(
                    stage.cell(),
                    stage.design(),
                    new ReplicateStreams(plan.seed(), stage.cell().scenario()),
                    replicate);
            try {
                attempts.add(new Attempt(
                        stage,
                        place,
                        method.tryOn(stage.choice(), drawn.data(), RandomStream.of(drawn.analysisSeed()))));
            } catch (ScriptException e) {
                throw e.at(stage.choice().label() + " on " + place);
            }
        }
        return attempts;
    }

    private static Fit fit(ScriptMethod method, Attempt attempt) {
        Stage stage = attempt.stage();
        try {
            return method.interpret(attempt.reply(), stage.choice().question(), stage.kind());
        } catch (ScriptException e) {
            throw e.at(stage.choice().label() + " on " + attempt.place());
        }
    }
}

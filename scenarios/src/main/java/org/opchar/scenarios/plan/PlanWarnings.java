package org.opchar.scenarios.plan;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.cautions.CovariateOverlap;
import org.opchar.core.data.Cohort;
import org.opchar.core.method.Traits;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Names;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.study.Study;

/** Warnings about studies that run, but whose numbers would not mean what their names say. */
final class PlanWarnings {

    private static final int FEW_PILOTS = 3;

    private PlanWarnings() {}

    /** Swept or set parameters that reach no scenario. */
    static List<String> aboutParameters(Study study, Set<String> settings) {
        List<String> warnings = new ArrayList<>();
        for (String name : Stream.concat(study.swept().stream(), settings.stream())
                .distinct()
                .toList()) {
            boolean used = study.scenarios().stream().anyMatch(scenario -> scenario.uses(name));
            boolean free = study.hypotheses().values().stream().anyMatch(values -> !values.containsKey(name));
            if (!study.passesOn(name) && !(used && free)) {
                warnings.add("changing " + name + " has no effect: "
                        + (used ? "every hypothesis sets it" : "no scenario uses it"));
            }
        }
        return warnings;
    }

    /** Fixed external data that lie wholly outside the simulated trials' range are probably in other units. */
    static List<String> aboutUnits(Cell cell) {
        TrialModel.Shape shape = cell.model().shape();
        List<String> warnings = new ArrayList<>();
        if (shape.given().isEmpty()) {
            return warnings;
        }
        List<Cohort> trials = IntStream.range(0, FEW_PILOTS)
                .mapToObj(pilot -> cell.draw(RandomStream.of(pilot)).data().trial())
                .toList();
        for (int j = 0; j < shape.layout().covariates().size(); j++) {
            DoubleSummaryStatistics drawn = range(trials, j);
            DoubleSummaryStatistics given = range(shape.given(), j);
            if (given.getCount() > 0 && (given.getMin() > drawn.getMax() || given.getMax() < drawn.getMin())) {
                warnings.add(
                        "scenario " + cell.scenario() + ": "
                                + shape.layout().covariates().get(j).name()
                                + " has no values in common between the simulated trial and the fixed external data; check its units");
            }
        }
        return warnings;
    }

    /** Covariates on which, in every pilot, no trial patient has a like among the external ones. */
    static List<String> aboutOverlap(Cell cell) {
        if (cell.analyses().stream()
                .noneMatch(method -> !method.isSkipped() && method.traits().has(Traits.Trait.BORROWS))) {
            return List.of();
        }
        List<String> apart = new ArrayList<>(cell.model().shape().layout().covariateNames());
        for (int pilot = 0; pilot < FEW_PILOTS && !apart.isEmpty(); pilot++) {
            apart.retainAll(
                    CovariateOverlap.disjoint(cell.draw(RandomStream.of(pilot)).data()));
        }
        return apart.isEmpty()
                ? List.of()
                : List.of("scenario " + cell.scenario() + ": the trial and the external patients do not overlap on "
                        + Names.list(apart) + ", so whatever is borrowed is extrapolated; check the coding and units,"
                        + " or leave that covariate out");
    }

    private static DoubleSummaryStatistics range(List<Cohort> studies, int covariate) {
        return studies.stream()
                .flatMapToDouble(
                        study -> IntStream.range(0, study.size()).mapToDouble(i -> study.covariate(covariate, i)))
                .filter(Double::isFinite)
                .summaryStatistics();
    }
}

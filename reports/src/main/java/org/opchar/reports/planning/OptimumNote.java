package org.opchar.reports.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.Words;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.optimize.Optimum;
import org.opchar.runner.optimize.Performance;
import org.opchar.scenarios.study.Goal;

/** What a row of {@code optimum.csv} says in words: which limit binds, and what Monte Carlo error leaves open. */
record OptimumNote(Goal goal, Optimum optimum) {
    String text() {
        List<String> remarks = new ArrayList<>();
        optimum.performance().ifPresent(measured -> {
            optimum.unmet().ifPresent(bound -> remarks.add(unmet(bound, measured)));
            optimum.cheaper()
                    .ifPresent(choice -> remarks.add("within Monte Carlo error, the cheaper " + Words.values(choice)
                            + " may keep the limits too"));
            if (optimum.status() != Optimum.Status.INFEASIBLE) {
                remarks.addAll(atEdges(measured));
            }
        });
        if (!optimum.impossible().isEmpty()) {
            remarks.add(Names.count(optimum.impossible().size(), "impossible choice") + " left out, such as "
                    + optimum.impossible().get(0));
        }
        return String.join("; ", remarks);
    }

    private String unmet(Optimum.Bound bound, Performance measured) {
        String name = bound == Optimum.Bound.MAX_TYPE1
                ? "worst type I error"
                : bound == Optimum.Bound.POWER ? "power" : "lowest power";
        MonteCarloEstimate rate = bound == Optimum.Bound.MAX_TYPE1
                ? measured.type1()
                : bound == Optimum.Bound.POWER ? measured.power() : measured.minPower();
        double level = bound == Optimum.Bound.MAX_TYPE1
                ? goal.maxType1()
                : bound == Optimum.Bound.POWER ? goal.power() : goal.minPower().orElseThrow();
        String figures = "its " + name + " is " + Rounding.withError(rate, "") + ", against " + Numbers.format(level);
        if (optimum.status() == Optimum.Status.UNCONFIRMED) {
            return "no choice could be shown to keep " + Keywords.of(bound) + "; at this one " + figures
                    + ", so use more replicates or a looser limit";
        }
        return Keywords.of(bound) + " binds: no choice " + (bound == Optimum.Bound.POWER ? "" : "that has the power ")
                + "keeps it; at the nearest"
                + (measured.choice().isEmpty() ? "" : ", " + Words.values(measured.choice())) + ", " + figures;
    }

    /** Only a parameter that is the size itself is known to be cheaper below its range. */
    private List<String> atEdges(Performance measured) {
        return measured.choice().entrySet().stream()
                .filter(value -> {
                    List<Double> range = requireNonNull(goal.choose().get(value.getKey()));
                    return range.size() > 1
                            && value.getValue().equals(Collections.min(range))
                            && value.getValue()
                                    == measured.cost(Goal.Cost.TRIAL_PATIENTS).value();
                })
                .map(value -> value.getKey() + " is at the bottom of its range, so a smaller trial may do")
                .toList();
    }
}

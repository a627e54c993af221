package org.opchar.runner;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.numerics.Bisection;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Term;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;

/**
 * Exact operating characteristics. It analyses every pair of responder counts that a trial can give, and weights each by its two
 * binomial chances. The results have no replicates and no Monte Carlo error.
 */
public final class Enumeration {

    /** A count with a smaller chance is left out. That changes no result by more than about 1e-12. */
    private static final double NEGLIGIBLE = 1e-14;

    private static final long MOST_OUTCOMES = 2_000_000;
    private static final double SAME = 1e-6;

    private final Cell cell;
    private final int benchmark;
    private final TrialModel.Replicate pilot;
    private final Counts treated;
    private final Counts controls;

    /** The numbers of responders that an arm may have, and their chances. */
    private record Counts(int patients, int fewest, List<Double> chances) {
        static Counts of(int patients, double rate) {
            BinomialDistribution binomial = new BinomialDistribution(null, patients, rate);
            IntToDoubleFunction chance = count -> rate == 0 || rate == 1 || patients == 0
                    ? (count == rate * patients ? 1 : 0)
                    : binomial.probability(count);
            int mode = (int) Math.round(rate * patients);
            int fewest = (int) Bisection.first(-1, mode, count -> chance.applyAsDouble((int) count) > NEGLIGIBLE);
            int end = (int)
                    Bisection.first(mode, patients + 1L, count -> chance.applyAsDouble((int) count) <= NEGLIGIBLE);
            return new Counts(
                    patients,
                    fewest,
                    IntStream.range(fewest, end).mapToDouble(chance).boxed().toList());
        }
    }

    private Enumeration(Cell cell, int benchmark) {
        this.cell = cell;
        this.benchmark = benchmark;
        pilot = cell.draw(RandomStream.of(0));
        TrialModel.Rates rates;
        try {
            rates = cell.model().rates();
        } catch (InputException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
        treated = Counts.of(pilot.data().trial().experimental().patients(), rates.treated());
        controls = Counts.of(pilot.data().trial().control().patients(), rates.control());
        if (outcomes() > MOST_OUTCOMES) {
            throw refusal("its trial has over " + Names.count(MOST_OUTCOMES, "likely outcome"));
        }
    }

    /** Refuses a plan that does not qualify, as far as that shows before the sums. */
    public static void require(Plan plan) {
        for (Enumeration sum : all(plan)) {
            sum.analyse(sum.treated.chances.size() / 2, sum.controls.chances.size() / 2);
        }
    }

    public static Results run(Plan plan, Workers workers) throws InterruptedException {
        List<Enumeration> sums = all(plan);
        sums.forEach(sum -> workers.expect(sum.outcomes()));
        List<Results.CellResult> results = new ArrayList<>();
        for (Enumeration sum : sums) {
            WeightedTally total = sum.emptyTally();
            workers.map(IntStream.range(0, sum.treated.chances.size()).boxed().toList(), row -> sum.row(row, workers))
                    .forEach(total::merge);
            results.add(new Results.CellResult(sum.cell, sum.pilot.truth(), total.results()));
        }
        return Results.of(plan, results, workers.effort());
    }

    private static List<Enumeration> all(Plan plan) {
        return plan.distinctCells().stream()
                .map(cell -> new Enumeration(cell, plan.benchmark()))
                .toList();
    }

    private long outcomes() {
        return (long) treated.chances.size() * controls.chances.size();
    }

    private WeightedTally emptyTally() {
        return new WeightedTally(cell.analyses(), benchmark, pilot.truth());
    }

    private WeightedTally row(int row, Workers workers) {
        WeightedTally tally = emptyTally();
        for (int column = 0; column < controls.chances.size(); column++) {
            tally.add(analyse(row, column), treated.chances.get(row) * controls.chances.get(column));
            workers.countOne();
        }
        return tally;
    }

    /** A method must give the same from other random numbers, with the patients in another order. */
    private Fit[] analyse(int row, int column) {
        Dataset data = data(treated.fewest + row, controls.fewest + column, false);
        Dataset reversed = data(treated.fewest + row, controls.fewest + column, true);
        Fit[] fits = new Fit[cell.analyses().size()];
        for (int m = 0; m < fits.length; m++) {
            Analysis analysis = cell.analyses().get(m);
            fits[m] = analysis.run(data, RandomStream.of(1));
            if (!agree(analysis, fits[m], analysis.run(reversed, RandomStream.of(2)))) {
                throw refusal("the result of " + analysis.label()
                        + " depends on random numbers or on the order of the patients; leave it out with "
                        + Term.METHODS);
            }
        }
        return fits;
    }

    private static boolean agree(Analysis analysis, Fit one, Fit other) {
        Map<String, Double> first = new Explanation(analysis, one, Details.NONE).quantities();
        Map<String, Double> second = new Explanation(analysis, other, Details.NONE).quantities();
        return first.keySet().equals(second.keySet())
                && first.entrySet().stream().allMatch(entry -> {
                    double value = entry.getValue();
                    double again = second.getOrDefault(entry.getKey(), Double.NaN);
                    return value == again || Math.abs(value - again) <= SAME * (1 + Math.abs(value));
                });
    }

    private Dataset data(int treatedResponders, int controlResponders, boolean reversed) {
        int size = treated.patients + controls.patients;
        boolean[] arms = new boolean[size];
        double[] outcomes = new double[size];
        for (int i = 0; i < size; i++) {
            int place = reversed ? size - 1 - i : i;
            arms[place] = i < treated.patients;
            outcomes[place] = (arms[place] ? i < treatedResponders : i - treated.patients < controlResponders) ? 1 : 0;
        }
        List<Cohort> studies = new ArrayList<>(pilot.data().studies());
        studies.set(0, Cohort.of(studies.get(0).name(), arms, outcomes, new double[0][]));
        return Dataset.of(OutcomeKind.BINARY, List.of(), studies)
                .withControlModel(pilot.data().controlModel().orElse(null));
    }

    private InputException refusal(String reason) {
        return new InputException(cell.describe() + " does not qualify, as " + reason).at(Term.EXACT);
    }
}

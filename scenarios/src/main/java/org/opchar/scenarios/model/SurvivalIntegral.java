package org.opchar.scenarios.model;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.opchar.core.data.Covariate;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.models.regression.LeastSquares;
import org.opchar.core.models.survival.CoxFit;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.scenarios.expression.Distribution;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;
import org.opchar.scenarios.model.Population.Variable;

/**
 * The true value of a {@link SurvivalTarget} in an infinitely large trial. Each point of a {@link Grid} is a patient, who enters both
 * arms with the same random numbers and with the arms' shares as weights. A difference is then a difference of means before
 * censoring, and a hazard ratio is a Cox fit with Breslow's ties: Struthers and Kalbfleisch (1986), doi:10.1093/biomet/73.2.363.
 */
final class SurvivalIntegral {
    private static final int SHIFTS = 8;
    private static final int FEWEST_ROWS = 1 << 10;
    private static final int MOST_ROWS = 1 << 17;
    private static final int MOST_COMBINATIONS = 16;
    private static final int ROWS_TO_CHECK = 1 << 12;
    private static final double NEGLIGIBLE_WEIGHT = 1e-12;

    /** The standard errors to reach, of which the last is a share of the horizon. */
    private static final double OF_LOG_RATIO = 3e-4;

    private static final double OF_SURVIVAL = 5e-5;
    private static final double OF_MEAN = 3e-5;

    private final Integrand integrand;
    private final SurvivalTarget target;
    private final Grid grid;

    /** One arm's formulas. */
    record Arm(Formula time, Optional<Formula> cured, Optional<Formula> censoring) {
        static Arm of(Population trial, double arm, boolean censored) {
            UnaryOperator<Formula> inArm = formula -> formula.bind(Map.of(Population.ARM, arm));
            return new Arm(
                    inArm.apply(trial.outcome()),
                    trial.recording().cured().map(inArm),
                    trial.recording().censoring().filter(time -> censored).map(inArm));
        }

        Stream<Formula> formulas() {
            return Stream.of(Stream.of(time), cured.stream(), censoring.stream())
                    .flatMap(formulas -> formulas);
        }
    }

    /**
     * All that decides the value.
     *
     * @param covariates those to draw
     * @param adjusted those of them in the Cox model
     * @param usesLets whether a value that is drawn for each replicate enters
     */
    record Integrand(
            Arm treated,
            Arm control,
            double share,
            List<Variable> covariates,
            List<Covariate> adjusted,
            boolean usesLets) {
        static Integrand of(Population trial, List<Covariate> shown, double share, SurvivalTarget target) {
            Arm treated = Arm.of(trial, 1, target.isHazardRatio());
            Arm control = Arm.of(trial, 0, target.isHazardRatio());
            Set<String> needed = new HashSet<>();
            Stream.concat(treated.formulas(), control.formulas())
                    .forEach(formula -> needed.addAll(formula.expression().names()));
            // A covariate that is linked to none of those is independent of them, and has a slope of 0.
            for (int before = -1; before < needed.size(); ) {
                before = needed.size();
                for (Variable covariate : trial.covariates()) {
                    List<String> parents = covariate.formula().expression().names();
                    if (needed.contains(covariate.name())
                            || (target.adjusted() && parents.stream().anyMatch(needed::contains))) {
                        needed.add(covariate.name());
                        needed.addAll(parents);
                    }
                }
            }
            return new Integrand(
                    treated,
                    control,
                    share == 1 || !target.isHazardRatio() ? 0.5 : share,
                    trial.covariates().stream()
                            .filter(covariate -> needed.contains(covariate.name()))
                            .toList(),
                    shown.stream()
                            .filter(covariate -> target.adjusted() && needed.contains(covariate.name()))
                            .toList(),
                    trial.lets().stream().anyMatch(let -> needed.contains(let.name())));
        }
    }

    /** One arm's rows, whose weights add up to 1. The time of a cured patient is infinite. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record ArmRows(double[] weights, double[] times, double[] ends, double[][] columns) {}

    SurvivalIntegral(Integrand integrand, SurvivalTarget target) {
        this.integrand = integrand;
        this.target = target;
        grid = Grid.of(
                Stream.of(
                                integrand.covariates().stream().map(Variable::formula),
                                integrand.treated().formulas(),
                                integrand.control().formulas())
                        .flatMap(formulas -> formulas)
                        .flatMap(formula -> formula.expression().draws().stream())
                        .toList(),
                MOST_ROWS,
                MOST_COMBINATIONS);
    }

    /** From a few points. */
    SurvivalTruths.Value rough() {
        if (integrand.treated().equals(integrand.control())) {
            return SurvivalTruths.Value.ZERO;
        }
        if (integrand.usesLets() || grid.dimensions() > Grid.MOST_DIMENSIONS) {
            return SurvivalTruths.Value.UNKNOWN;
        }
        OptionalDouble stated = statedLogRatio();
        return stated.isPresent() ? new SurvivalTruths.Value(stated.getAsDouble(), 0) : on(FEWEST_ROWS);
    }

    /**
     * If the time is {@code proportional(ratio, ...)} on one baseline, and the log of that ratio is linear in the arm and the
     * adjusted covariates, Cox's model is true. Its limit is then the arm's own coefficient, under any censoring.
     */
    private OptionalDouble statedLogRatio() {
        if (!target.isHazardRatio()
                || integrand.treated().cured().isPresent()
                || !(integrand.treated().time().expression() instanceof Expression.Draw treated
                        && treated.distribution() == Distribution.PROPORTIONAL)
                || !(integrand.control().time().expression() instanceof Expression.Draw control
                        && baseline(control).equals(baseline(treated)))
                || !baseline(treated).stream().allMatch(Expression.Constant.class::isInstance)
                || treated.draws().size() + control.draws().size() > 2) {
            return OptionalDouble.empty();
        }
        double[][] points = Stream.generate(new SobolSequenceGenerator(grid.dimensions())::nextVector)
                .limit(ROWS_TO_CHECK)
                .toArray(double[][]::new);
        int count = (int) (points.length * grid.combinations());
        Frame frame = covariates(
                grid.rows(
                        points,
                        RandomStream.of(0).generator().longs(grid.dimensions()).toArray(),
                        0,
                        count),
                count);
        double[] ofControls = logRatios(control, frame);
        double[] ofTreated = logRatios(treated, frame);
        double effect = ofTreated[0] - ofControls[0];
        boolean isTrue =
                IntStream.range(0, count).allMatch(row -> Math.abs(ofTreated[row] - ofControls[row] - effect) < 1e-9)
                        && LeastSquares.of(adjusted(frame), count, ofControls).residualVariance() < 1e-18;
        return isTrue ? OptionalDouble.of(effect) : OptionalDouble.empty();
    }

    private static List<Expression> baseline(Expression.Draw time) {
        return time.arguments().subList(1, time.arguments().size());
    }

    private static double[] logRatios(Expression.Draw time, Frame frame) {
        return Arrays.stream(frame.widen(time.arguments().get(0).evaluate(frame)))
                .map(PortableMath::log)
                .toArray();
    }

    private Frame covariates(Grid.Rows rows, int count) {
        Frame frame = Frame.withoutDraws().expanded(count, rows);
        integrand.covariates().forEach(covariate -> frame.put(covariate.name(), values(covariate.formula(), frame)));
        return frame;
    }

    private double[][] adjusted(Frame frame) {
        return integrand.adjusted().stream()
                .flatMap(covariate -> columns(covariate, frame.get(covariate.name())))
                .toArray(double[][]::new);
    }

    /** Takes more points until the error is negligible. It falls about as their number to the power 2/3. */
    SurvivalTruths.Value refine(SurvivalTruths.Value rough) {
        double wanted = target.isHazardRatio()
                ? OF_LOG_RATIO
                : target.estimand() == Estimand.RMST_DIFFERENCE ? OF_MEAN * target.horizon() : OF_SURVIVAL;
        SurvivalTruths.Value value = rough;
        for (int rows = FEWEST_ROWS; value.error() > wanted && rows < MOST_ROWS; ) {
            rows = Math.min(MOST_ROWS, rows * (value.error() > 4 * wanted ? 8 : value.error() > 1.6 * wanted ? 4 : 2));
            value = on(rows);
        }
        return value;
    }

    /** The shifts are fixed, so the seed never changes a truth. */
    private SurvivalTruths.Value on(int rows) {
        if (grid.dimensions() == 0) {
            return new SurvivalTruths.Value(estimate(new double[1][0], new long[0]), 0);
        }
        double[][] points = Stream.generate(new SobolSequenceGenerator(grid.dimensions())::nextVector)
                .limit(Math.max(FEWEST_ROWS / 2, Long.highestOneBit(rows / grid.combinations())))
                .toArray(double[][]::new);
        SummaryStatistics values = new SummaryStatistics();
        for (int copy = 0; copy < SHIFTS; copy++) {
            values.addValue(estimate(
                    points,
                    RandomStream.of(copy).generator().longs(grid.dimensions()).toArray()));
        }
        return new SurvivalTruths.Value(values.getMean(), values.getStandardDeviation() / Math.sqrt(SHIFTS));
    }

    private double estimate(double[][] points, long[] shift) {
        int count = (int) (points.length * grid.combinations());
        Grid.Rows rows = grid.rows(points, shift, 0, count);
        Frame frame = covariates(rows, count);
        double[][] columns = adjusted(frame);
        // Draws inside the outcome may have other chances in each arm, so each arm has its own weights.
        double[] shared = rows.weights.clone();
        ArmRows treated = patients(integrand.treated(), frame, rows.weights, columns);
        System.arraycopy(shared, 0, rows.weights, 0, count);
        ArmRows control = patients(integrand.control(), frame, rows.weights, columns);
        return target.isHazardRatio() ? logHazardRatio(treated, control) : mean(treated) - mean(control);
    }

    private static double[] values(Formula formula, Frame frame) {
        return frame.widen(formula.expression().evaluate(frame));
    }

    private static Stream<double[]> columns(Covariate covariate, double[] values) {
        return covariate.isCategorical()
                ? IntStream.rangeClosed(2, covariate.levels().size())
                        .mapToObj(level -> Arrays.stream(values)
                                .map(value -> value == level ? 1 : 0)
                                .toArray())
                : Stream.of(values);
    }

    /** A row whose values are impossible is left out if it has next to no weight, and otherwise makes every weight NaN. */
    private static ArmRows patients(Arm arm, Frame frame, double[] chances, double[][] columns) {
        double[] times = values(arm.time(), frame).clone();
        double[] cured = arm.cured().map(toss -> values(toss, frame)).orElseGet(() -> new double[times.length]);
        double[] ends = arm.censoring().map(end -> values(end, frame)).orElseGet(() -> Vectors.ones(times.length));
        double[] weights = chances.clone();
        for (int row = 0; row < times.length; row++) {
            double all = cured[row] + ends[row];
            for (double[] column : columns) {
                all += column[row];
            }
            if (!(times[row] >= 0 && ends[row] >= 0 && Double.isFinite(all))) {
                weights[row] = weights[row] > NEGLIGIBLE_WEIGHT ? Double.NaN : 0;
            }
            times[row] = cured[row] == 1 ? Double.POSITIVE_INFINITY : times[row];
        }
        double total = Vectors.sum(weights, 0, weights.length);
        Arrays.setAll(weights, row -> weights[row] / total);
        return new ArmRows(weights, times, ends, columns);
    }

    private double mean(ArmRows arm) {
        boolean area = target.estimand() == Estimand.RMST_DIFFERENCE;
        double mean = 0;
        for (int row = 0; row < arm.times.length; row++) {
            double time = arm.weights[row] == 0 ? 0 : arm.times[row];
            mean += arm.weights[row] * (area ? Math.min(time, target.horizon()) : time > target.horizon() ? 1 : 0);
        }
        return mean;
    }

    private double logHazardRatio(ArmRows treated, ArmRows control) {
        int count = treated.times.length;
        double[] weights = new double[2 * count];
        double[] times = new double[weights.length];
        double[] events = new double[weights.length];
        double[][] columns = Vectors.zeros(treated.columns.length + 1, weights.length);
        for (int i = 0; i < weights.length; i++) {
            ArmRows arm = i < count ? treated : control;
            int row = i % count;
            weights[i] = count * arm.weights[row] * (i < count ? integrand.share() : 1 - integrand.share());
            times[i] = Math.min(arm.times[row], arm.ends[row]);
            events[i] = arm.times[row] <= arm.ends[row] ? 1 : 0;
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = j < arm.columns.length ? arm.columns[j][row] : i < count ? 1 : 0;
            }
        }
        if (Double.isNaN(Vectors.sum(weights, 0, weights.length))) {
            return Double.NaN;
        }
        CoxFit fit = new CoxFit(columns, new int[] {0, weights.length}, weights, times, events, CoxFit.Ties.BRESLOW);
        return fit.identifiesLast() ? fit.lastSlope() : Double.NaN;
    }
}

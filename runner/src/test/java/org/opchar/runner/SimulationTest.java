package org.opchar.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Methods;
import org.opchar.core.measures.Measure;
import org.opchar.core.method.Fit;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.StudyReader;

/** The runner's tallies against the definitions, applied to replicates that are replayed one by one. */
class SimulationTest {
    private static final int REPLICATES = 3000;
    private static final String STUDY = """
            replicates: 3000
            alpha: 0.05
            scenarios:
              s:
                let:
                  effect: normal(1, 0.5)
                outcome: normal(effect * arm, 1)
                trial: {size: 20}
            methods:
              - {id: flaky, label: b, failure: 0.05}
              - {id: flaky, label: a, failure: 0.1, fallback: 0.3}
            """;

    /** The fit is null if it failed. */
    private record Row(double truth, boolean rejects, Fit.Success fit) {
        double error() {
            return fit.estimate().value() - truth;
        }

        double square() {
            return error() * error();
        }

        double width() {
            return fit.estimate().upper() - fit.estimate().lower();
        }

        double covers() {
            return fit.estimate().lower() <= truth && truth <= fit.estimate().upper() ? 1 : 0;
        }
    }

    static Plan plan(String yaml) {
        Methods methods = Methods.load();
        return Plan.of(
                StudyReader.read(SourceFile.of("s.yaml", yaml.getBytes(StandardCharsets.UTF_8)), methods),
                StudyOverrides.NONE,
                methods);
    }

    private static Results.CellResult run(String yaml, int threads) throws InterruptedException {
        try (Workers workers = Workers.quiet(threads)) {
            return Simulation.run(plan(yaml), workers).cells().get(0);
        }
    }

    private static List<Row> replay(int method) {
        Plan plan = plan(STUDY);
        Analysis analysis = plan.analyses().get(method);
        ReplicateStreams streams = new ReplicateStreams(plan.seed(), "s");
        return IntStream.rangeClosed(1, REPLICATES)
                .mapToObj(k -> {
                    TrialModel.Replicate drawn = plan.cells().get(0).draw(streams.data(k));
                    Fit fit = analysis.run(drawn.data(), RandomStream.of(streams.analysisSeed(k)));
                    return new Row(
                            drawn.truth(), analysis.rejects(fit), fit instanceof Fit.Success success ? success : null);
                })
                .toList();
    }

    private static <T> double[] values(List<T> rows, ToDoubleFunction<T> value) {
        return rows.stream().mapToDouble(value).toArray();
    }

    private static double errorOfMean(double[] values) {
        return Math.sqrt(StatUtils.variance(values) / values.length);
    }

    private static void assertIs(MonteCarloEstimate measured, double value, double mcse) {
        assertThat(measured.value()).isCloseTo(value, within(1e-12));
        assertThat(measured.mcse()).isCloseTo(mcse, within(1e-12));
    }

    private static void assertMean(MonteCarloEstimate measured, double[] values) {
        assertIs(measured, StatUtils.mean(values), errorOfMean(values));
    }

    @Test
    void measuresFollowTheirDefinitions() throws InterruptedException {
        Results.CellResult cell = run(STUDY, 3);
        MethodResult result = cell.methods().get(1);
        List<Row> all = replay(1);
        List<Row> rows = all.stream().filter(row -> row.fit != null).toList();
        int n = rows.size();
        assertThat(cell.truth()).isCloseTo(StatUtils.mean(values(all, Row::truth)), within(1e-12));

        double p = StatUtils.mean(values(all, row -> row.rejects ? 1 : 0));
        assertIs(result.get(Measure.REJECTION_RATE), p, Math.sqrt(p * (1 - p) / REPLICATES));
        double[] errors = values(rows, Row::error);
        double[] squares = values(rows, Row::square);
        assertMean(result.get(Measure.BIAS), errors);
        assertMean(result.get(Measure.MSE), squares);
        double rmse = Math.sqrt(StatUtils.mean(squares));
        assertIs(result.get(Measure.RMSE), rmse, errorOfMean(squares) / (2 * rmse));
        double bias = StatUtils.mean(errors);
        double sd = Math.sqrt(StatUtils.variance(errors));
        assertIs(
                result.get(Measure.EMPIRICAL_SE),
                sd,
                errorOfMean(values(rows, row -> Math.pow(row.error() - bias, 2))) / (2 * sd));
        assertThat(result.get(Measure.MSE).value()).isCloseTo(bias * bias + sd * sd * (n - 1) / n, within(1e-12));
        double[] variances = values(rows, row -> Math.pow(row.fit.estimate().standardError(), 2));
        double modelSe = Math.sqrt(StatUtils.mean(variances));
        assertIs(result.get(Measure.MODEL_SE), modelSe, errorOfMean(variances) / (2 * modelSe));
        double c = StatUtils.mean(values(rows, Row::covers));
        assertIs(result.get(Measure.COVERAGE), c, Math.sqrt(c * (1 - c) / n));
        assertMean(result.get(Measure.INTERVAL_WIDTH), values(rows, Row::width));
        assertMean(result.measures().get("noise"), values(rows, row -> row.fit.quantity(0)));

        assertThat(result.failures()).containsOnlyKeys("bad luck", "not finite");
        assertThat(result.failureCount()).isEqualTo(REPLICATES - n);
        assertThat(result.fallbacks())
                .isEqualTo(Map.of(
                        "whim",
                        rows.stream().filter(row -> row.fit.fallback() != null).count()));
        assertThat(result.analysis().question().sides()).isEqualTo(2);
    }

    @Test
    void differencesArePaired() throws InterruptedException {
        Results.CellResult cell = run(STUDY, 3);
        Map<String, MonteCarloEstimate> differences = cell.methods().get(1).differences();
        assertThat(cell.methods().get(0).differences()).isEmpty();
        List<Row> a = replay(1);
        List<Row> b = replay(0);
        double[] rejections = IntStream.range(0, REPLICATES)
                .mapToDouble(k -> Boolean.compare(a.get(k).rejects, b.get(k).rejects))
                .toArray();
        assertIs(
                differences.get("rejection_rate"),
                StatUtils.mean(rejections),
                Math.sqrt(StatUtils.populationVariance(rejections) / REPLICATES));

        List<Integer> both = IntStream.range(0, REPLICATES)
                .filter(k -> a.get(k).fit != null && b.get(k).fit != null)
                .boxed()
                .toList();
        assertThat(differences.get("bias").replicates()).isEqualTo(both.size());
        Map.<String, ToDoubleFunction<Row>>of(
                        "bias", Row::error, "mse", Row::square, "coverage", Row::covers, "interval_width", Row::width)
                .forEach((name, value) -> assertMean(
                        differences.get(name),
                        values(both, k -> value.applyAsDouble(a.get(k)) - value.applyAsDouble(b.get(k)))));
        double rmseA = Math.sqrt(StatUtils.mean(values(both, k -> a.get(k).square())));
        double rmseB = Math.sqrt(StatUtils.mean(values(both, k -> b.get(k).square())));
        assertIs(
                differences.get("rmse"),
                rmseA - rmseB,
                errorOfMean(values(
                        both, k -> a.get(k).square() / (2 * rmseA) - b.get(k).square() / (2 * rmseB))));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void threadsChangeNoBit(int threads) throws InterruptedException {
        MethodResult expected = run(STUDY, 1).methods().get(1);
        MethodResult actual = run(STUDY, threads).methods().get(1);
        assertThat(actual.measures()).isEqualTo(expected.measures());
        assertThat(actual.differences()).isEqualTo(expected.differences());
    }

    @Test
    void aMethodThatAlwaysFailsHasNoNumbersButItsRejectionRate() throws InterruptedException {
        MethodResult result =
                run(STUDY.replace("failure: 0.1", "failure: 1"), 2).methods().get(1);
        assertThat(result.failureCount()).isEqualTo(REPLICATES);
        result.measures()
                .forEach((name, measured) -> assertThat(Double.valueOf(measured.value()))
                        .as(name)
                        .isEqualTo(Double.valueOf(name.equals("rejection_rate") ? 0 : Double.NaN)));
    }

    @Test
    void withoutATruthBiasIsUnknownButTheSpreadIsNot() throws InterruptedException {
        MethodResult result = run(STUDY.replace("normal(effect * arm, 1)", "(1 + arm) / normal(0, 1)"), 2)
                .methods()
                .get(1);
        assertThat(Stream.of(Measure.BIAS, Measure.RMSE, Measure.MSE, Measure.COVERAGE))
                .allMatch(m -> Double.isNaN(result.get(m).value()));
        assertThat(result.get(Measure.EMPIRICAL_SE).value()).isPositive();
    }

    @Test
    void aBugStopsTheRunAndSaysWhere() {
        assertThatThrownBy(() -> run(STUDY.replace("fallback: 0.3", "bug: 0.01"), 2))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageStartingWith("a broke on scenario s, H1, replicate ");
    }

    @Test
    void aRareImpossibleValueIsBadInputWithItsReplicate() {
        assertThatThrownBy(() -> run(STUDY.replace("arm, 1)", "arm, effect + 0.4)"), 2))
                .isInstanceOf(InputException.class)
                .hasMessageMatching("s.yaml:7: .* sd must be 0 or more \\(scenario s, H1\\) in replicate \\d+");
    }
}

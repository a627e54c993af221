package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.measures.Measure;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.numerics.GaussLegendre;
import org.opchar.core.numerics.Normal;
import org.opchar.core.random.RandomStream;
import org.opchar.runner.Workers;
import org.opchar.runner.exact.Enumeration;
import org.opchar.scenarios.model.SummaryCohorts;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.Study;

/** The Bayesian methods against published values, and tightly against an independent recomputation of each. */
@Tag("slow")
class PublishedPriorsTest {
    private static final int[] SPONDYLITIS = {23, 107, 12, 44, 19, 51, 9, 39, 39, 139, 6, 20, 9, 78, 10, 35};
    private static final String BETAS =
            "prior=0.4612914*beta(33.9513487, 103.0146367) + 0.1917812*beta(19.4400089, 41.5205219)"
                    + " + 0.1893896*beta(12.2692310, 55.9202833) + 0.1575378*beta(2.2521243, 5.4812202);treated_prior=beta(0.5, 1)";
    private static final double[][] NORMALS = {
        {0.50104846, -51.42408665, 19.04525409},
        {0.41871594, -47.25917128, 7.85193726},
        {0.08023561, -55.07086416, 44.57325}
    };
    private static final String STENT = "initial_prior=beta(0.0001, 0.0001)";
    private static final Question LESS = Question.DEFAULT.withDirection(Direction.LESS);

    @TempDir
    Path scratch;

    /** Morita's sample size and Viele's frequentist tests are not among our methods. */
    static Stream<Arguments> rows() throws IOException {
        return Invocation.rows(Files.readString(Path.of("src/test/resources/published/borrowing.csv"))).stream()
                .filter(row ->
                        !row.get("case").equals("viele") && !row.get("quantity").equals("ESS Morita"))
                .map(row -> Arguments.of(String.join(", ", row.toList().subList(0, 4)), row));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("rows")
    void agrees(String name, CSVRecord row) {
        double ours = ours(row.get("case"), row.get("method"), row.get("quantity"), row.get("at"));
        double recomputed = Invocation.number(row, "recomputed");
        boolean rough = name.matches("(as-map|commensurate).*");
        double tight = !rough
                ? 2e-5 * Math.max(1, Math.abs(recomputed))
                : name.contains("ESS") ? 1 : name.startsWith("as-map") ? 5e-4 : 5e-3;
        assertThat(ours).as(name).isCloseTo(recomputed, within(tight));
        if (!row.get("printed").isEmpty()) {
            assertThat(ours)
                    .as(name)
                    .isCloseTo(Invocation.number(row, "printed"), within(Invocation.number(row, "tolerance")));
        }
    }

    private double ours(String example, String method, String quantity, String at) {
        double[] numbers = Pattern.compile("(?<=[= /])-?\\d[\\d.]*")
                .matcher(at)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group()))
                .toArray();
        String stated = BETAS + (method.startsWith("robust") ? ";vague_weight=0.2" : "");
        return switch (example) {
            case "as-map", "as-map-tau0.5" ->
                value(
                        quantity,
                        "map",
                        example.equals("as-map") ? "" : "tau_scale=0.5",
                        Question.DEFAULT,
                        counts(14, 24, 1, 6, SPONDYLITIS));
            case "as-mixture" -> value(quantity, "mixture-prior", stated, Question.DEFAULT, counts(14, 24, 1, 6));
            case "as-design" -> {
                String choice = method.equals("no borrowing") ? "no-borrowing" : yaml("mixture-prior", stated);
                yield quantity.startsWith("effect")
                        ? root(
                                gain -> exact("alpha: 0.05", choice, 24, numbers[0], numbers[1] + gain, numbers[1])
                                        - 0.8,
                                0.1,
                                0.7)
                        : exact("alpha: 0.05", choice, 24, 6, numbers[0], numbers[0]);
            }
            case "schmidli" ->
                method.equals("no borrowing")
                        ? exact("", "no-borrowing", 40, 40, numbers[1], numbers[0])
                        : exact("", yaml("mixture-prior", "prior=beta(4, 16)"), 40, 20, numbers[1], numbers[0]);
            case "stent", "stent-chen", "stent-npp" ->
                exact(
                        "alpha: 0.05\ndirection: less\nmargin: 0.041",
                        example.equals("stent-npp")
                                ? yaml("normalised-power-prior", STENT + ";separate=true")
                                : yaml("power-prior", STENT + ";a0=0.3"),
                        numbers[0],
                        numbers[1],
                        quantity.equals("power") ? 0.092 : 0.133,
                        0.092);
            case "commensurate" ->
                value(
                        quantity,
                        "commensurate",
                        "shape=1;rate=0.001;treated_prior=beta(0, 0)",
                        Question.DEFAULT.withConfidence(0.9),
                        counts(51, 100, 26, 50, 126, 350));
            case "power-prior-logit" ->
                value(
                        quantity,
                        "power-prior",
                        "a0=0.5;initial_prior=beta(0, 0)",
                        Question.DEFAULT,
                        counts(51, 100, 26, 50, 126, 350));
            case "npp-binary" ->
                value(
                        quantity,
                        "normalised-power-prior",
                        "",
                        Question.DEFAULT,
                        counts(1, 2, (int) numbers[0], 200, 65, 100));
            case "crohn-map" ->
                value(
                        quantity,
                        "map",
                        "sigma=88;mu_mean=0",
                        LESS,
                        means(0, 2, 0, 2, -51, 74, -49, 166, -36, 328, -47, 20, -90, 25, -54, 58));
            // These sizes give the two standard errors, 14 and 13.9, from one SD.
            case "crohn-mixture" ->
                quantity.startsWith("ESS")
                        ? value(quantity, "mixture-prior", normals(method) + ";sigma=88", LESS, means(0, 2, 0, 2))
                        : value(
                                "Pr",
                                "mixture-prior",
                                normals(method) + ";sigma=1946;delta=" + (quantity.contains("-50") ? 50 : 0),
                                LESS,
                                means(-29.2, 139 * 139, -63.1, 140 * 140));
            case "crohn-design" -> belowBoth(normals(method), 40, 20, numbers[0], numbers[1], Map.of(0, 0.05, 50, 0.5));
            case "gsponer" -> {
                String priors = "prior=normal(-49, " + 88 / Math.sqrt(20) + ");treated_prior=normal(0, "
                        + 88 / Math.sqrt(0.001) + ")";
                yield quantity.startsWith("success")
                        ? belowBoth(priors, 20, 10, -49 - numbers[0], -49, Map.of(0, 0.05, 50, 0.5))
                        : 1 - belowBoth(priors, 20, 10, -49 - numbers[0], -49, Map.of(40, 0.9));
            }
            default -> throw new AssertionError("no test for " + example);
        };
    }

    private static String normals(String method) {
        double informative = method.startsWith("robust") ? 0.8 : 1;
        return Arrays.stream(NORMALS)
                .map(part -> informative * part[0] + "*normal(" + part[1] + ", " + part[2] + ") + ")
                .collect(Collectors.joining(
                        "", "prior=", (1 - informative) + "*normal(-50, 88);treated_prior=normal(-50, 88)"));
    }

    private static double value(String quantity, String id, String options, Question question, Dataset data) {
        String name = switch (quantity.replaceFirst("\\(.*| of the unapproximated prior", "")) {
            case "ESS ELIR" -> "ess_elir";
            case "ESS moment" -> "ess_moment";
            case "Pr" -> "prob_benefit";
            case "posterior mean of a0" -> "a0_mean";
            case "posterior mean of p_c" -> "control_mean";
            case "odds ratio treated:control q5" -> "odds_ratio_lower";
            case "odds ratio treated:control q50" -> "odds_ratio_median";
            case "odds ratio treated:control q95" -> "odds_ratio_upper";
            default ->
                quantity.replace("q2.5", "q025")
                        .replace("q50", "median")
                        .replace("q97.5", "q975")
                        .replace(' ', '_');
        };
        return analysis(id, options, question)
                .explain(data, RandomStream.of(1))
                .quantities()
                .get(name);
    }

    /** The chance that, for each benefit to exceed, the p-value is within its limit: one integral over the controls' mean. */
    private static double belowBoth(
            String priors,
            int treated,
            int controls,
            double treatedMean,
            double controlMean,
            Map<Integer, Double> limits) {
        Map<Analysis, Double> tests = new HashMap<>();
        limits.forEach((delta, limit) ->
                tests.put(analysis("mixture-prior", priors + ";sigma=88;delta=" + delta, LESS), limit));
        NormalDistribution ofTreated = new NormalDistribution(treatedMean, 88 / Math.sqrt(treated));
        return new GaussLegendre(8)
                .integrate(
                        z -> Normal.density(z)
                                * ofTreated.cumulativeProbability(tests.entrySet().stream()
                                        .mapToDouble(test -> root(
                                                mean -> ((Fit.Success) test.getKey()
                                                                        .run(
                                                                                means(
                                                                                        mean,
                                                                                        treated,
                                                                                        controlMean
                                                                                                + z
                                                                                                        * 88
                                                                                                        / Math.sqrt(
                                                                                                                controls),
                                                                                        controls),
                                                                                RandomStream.of(1)))
                                                                .test()
                                                                .pValue()
                                                        - test.getValue(),
                                                -600,
                                                400))
                                        .min()
                                        .orElseThrow()),
                        -6,
                        6,
                        1e-7);
    }

    private double exact(
            String question, String method, double treated, double controls, double treatedRate, double controlRate) {
        try {
            Path file = Files.writeString(scratch.resolve("study.yaml"), """
                    %s
                    methods: [%s]
                    scenarios:
                      s:
                        outcome: bernoulli(if(arm, %s, %s))
                        trial: {size: %s, allocation: "%s:%s"}
                        external: [{size: 535, responders: 44}, {size: 304, responders: 33}]
                    """.formatted(
                            question, method, treatedRate, controlRate, treated + controls, treated, controls));
            Methods methods = Methods.load();
            try (Workers workers = Workers.quiet(2)) {
                return Enumeration.run(
                                Plan.of(Study.load(file.toString(), methods), StudyOverrides.NONE, methods), workers)
                        .cells()
                        .get(0)
                        .methods()
                        .get(0)
                        .get(Measure.REJECTION_RATE)
                        .value();
            }
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static String yaml(String id, String options) {
        return "{id: " + id + ", "
                + options.replaceAll("(\\w+)=([^;]*)", "$1: \"$2\"").replace(';', ',') + "}";
    }

    private static double root(UnivariateFunction function, double from, double to) {
        return new BrentSolver(1e-8).solve(1000, function, from, to);
    }

    private static Analysis analysis(String id, String options, Question question) {
        MethodChoice<?> choice = MethodChoice.of(Methods.load().get(id), question);
        for (MatchResult option :
                Pattern.compile("(\\w+)=([^;]*)").matcher(options).results().toList()) {
            choice = choice.with(option.group(1), option.group(2));
        }
        return choice.prepare();
    }

    /** Responders and patients: of the treated, the controls, then each external study. */
    private static Dataset counts(int treated, int ofTreated, int controls, int ofControls, int... external) {
        int[] all = IntStream.concat(IntStream.of(treated, ofTreated, controls, ofControls), Arrays.stream(external))
                .toArray();
        return data(
                OutcomeKind.BINARY,
                IntStream.range(0, all.length / 2)
                        .mapToObj(k -> SummaryCohorts.binary(all[2 * k + 1], all[2 * k], 0))
                        .toList());
    }

    /** Means and patients, in the same order. */
    private static Dataset means(double... all) {
        return data(
                OutcomeKind.CONTINUOUS,
                IntStream.range(0, all.length / 2)
                        .mapToObj(k -> {
                            double[] outcomes = new double[(int) all[2 * k + 1]];
                            Arrays.fill(outcomes, all[2 * k]);
                            return Cohort.of("", new boolean[outcomes.length], outcomes, new double[0][]);
                        })
                        .toList());
    }

    private static Dataset data(OutcomeKind kind, List<Cohort> groups) {
        Cohort trial = Cohort.join("trial", groups.subList(0, 2));
        boolean[] treated = new boolean[trial.size()];
        Arrays.fill(treated, 0, groups.get(0).size(), true);
        return Dataset.of(
                kind,
                List.of(),
                Stream.concat(
                                Stream.of(trial.withArms(treated)),
                                groups.stream().skip(2))
                        .toList());
    }
}

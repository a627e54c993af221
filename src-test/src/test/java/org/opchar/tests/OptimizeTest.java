package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.api.Optimizer;
import org.opchar.api.Simulator;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Question;
import org.opchar.core.numerics.Binomial;
import org.opchar.core.random.RandomStream;

/** {@code optimize} against a brute force that shares nothing with it but the methods. */
@Tag("slow")
class OptimizeTest {
    /** Test-then-pool lets go of the external data at a large drift, so its worst case lies inside the range. */
    private static final String STUDY = """
            alpha: 0.05
            replicates: 2000
            parameters: {n: 40, effect: 0.35, drift: 0, screen: 0.2}
            hypotheses: {H0: {effect: 0}, H1: {}}
            scenarios:
              plain:
                outcome: bernoulli(0.25 + drift + effect*arm)
                trial: {size: n}
                external: [{size: 60, responders: 15}]
            methods: [zprop, {id: ttp, screen: screen}]
            optimize:
              choose:
                n: {from: 20, to: 70, step: 2}
                screen: [0.1, 0.3, 0.5, 0.7]
              against:
                drift: {from: -0.15, to: 0.39}
              power: 0.8
              max_type1: 0.125
            """;

    private static final List<Double> SCREENS = List.of(0.1, 0.3, 0.5, 0.7);
    private static final Map<List<Number>, BruteForce> KNOWN = new ConcurrentHashMap<>();

    @TempDir
    Path scratch;

    /** A choice's decision at every pair of counts, by {@code analyze}'s own path, and its rates by direct sums. A screen of 0 is the Z test. */
    private record BruteForce(int n, double screen, List<BitSet> rejects) {
        static BruteForce of(int n, double screen) {
            return KNOWN.computeIfAbsent(List.of(n, screen), key -> {
                Question question = Question.DEFAULT.withAlpha(0.05);
                Analysis method = QuickOptions.choice(
                                screen == 0 ? "zprop" : "ttp screen=" + screen, question, OutcomeKind.BINARY, 0, 1)
                        .prepare();
                List<BitSet> rejects = new ArrayList<>();
                for (int treated = 0; treated <= n / 2; treated++) {
                    rejects.add(new BitSet());
                    for (int controls = 0; controls <= n / 2; controls++) {
                        Dataset data = Dataset.of(
                                OutcomeKind.BINARY,
                                List.of(),
                                List.of(
                                        Cohort.join(
                                                "trial",
                                                List.of(arm(true, n / 2, treated), arm(false, n / 2, controls))),
                                        arm(false, 60, 15)));
                        rejects.get(treated).set(controls, method.rejects(method.run(data, RandomStream.of(1))));
                    }
                }
                return new BruteForce(n, screen, rejects);
            });
        }

        private static Cohort arm(boolean treated, int size, int responders) {
            boolean[] arms = new boolean[size];
            Arrays.fill(arms, treated);
            return Cohort.of(
                    "earlier",
                    arms,
                    IntStream.range(0, size)
                            .mapToDouble(i -> i < responders ? 1 : 0)
                            .toArray(),
                    new double[0][]);
        }

        double rate(double drift, double effect) {
            double[] treated = chances(0.25 + drift + effect);
            double[] controls = chances(0.25 + drift);
            return IntStream.range(0, treated.length)
                    .mapToDouble(a -> treated[a]
                            * rejects.get(a).stream()
                                    .mapToDouble(b -> controls[b])
                                    .sum())
                    .sum();
        }

        private double[] chances(double p) {
            return IntStream.rangeClosed(0, n / 2)
                    .mapToDouble(new BinomialDistribution(null, n / 2, p)::probability)
                    .toArray();
        }

        double power() {
            return rate(0, 0.35);
        }

        double worstDrift() {
            return IntStream.rangeClosed(-150, 390)
                    .mapToObj(k -> Map.entry(k / 1000.0, rate(k / 1000.0, 0)))
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey();
        }

        double type1() {
            return rate(worstDrift(), 0);
        }

        static Optional<BruteForce> best(List<Double> screens, Predicate<BruteForce> keeps) {
            return IntStream.rangeClosed(10, 35)
                    .boxed()
                    .flatMap(half -> screens.stream()
                            .map(screen -> of(2 * half, screen))
                            .filter(choice -> choice.power() >= 0.8 && keeps.test(choice))
                            .max(Comparator.comparingDouble(BruteForce::power))
                            .stream())
                    .findFirst();
        }

        static BruteForce of(CSVRecord row) {
            return of(
                    Integer.parseInt(row.get("n")), row.get("screen").isEmpty() ? 0 : Invocation.number(row, "screen"));
        }
    }

    private Path optimize(String study, String flags) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "optimize");
        Invocation.succeeding(
                "optimize",
                Files.writeString(scratch.resolve("study.yaml"), study),
                flags,
                "--no-report --out",
                folder);
        return folder;
    }

    private static Map<String, CSVRecord> optima(Path folder) throws IOException {
        return Invocation.index(Files.readString(folder.resolve("optimum.csv")), "method");
    }

    @Test
    void exactSumsGiveTheBruteForceAnswerAtEveryCeiling() throws IOException {
        Path folder = optimize(STUDY, "--exact");

        for (CSVRecord row : Invocation.rows(Files.readString(folder.resolve("frontier.csv")))) {
            double ceiling = Invocation.number(row, "max_type1");
            Optional<BruteForce> best = BruteForce.best(
                    row.get("method").equals("ttp") ? SCREENS : List.of(0.0), choice -> choice.type1() <= ceiling);
            assertThat(row.get("status")).as(row.toString()).isEqualTo(best.isPresent() ? "reached" : "infeasible");
            if (best.isPresent()) {
                assertThat(BruteForce.of(row)).as(row.toString()).isSameAs(best.get());
                assertThat(Invocation.number(row, "power")).isCloseTo(best.get().power(), within(1e-9));
                assertThat(Invocation.number(row, "type1_error"))
                        .isCloseTo(best.get().type1(), within(2e-6));
            }
        }
        CSVRecord pooled = optima(folder).get("ttp");
        assertThat(Invocation.number(pooled, "worst_drift"))
                .isBetween(0.05, 0.3)
                .isCloseTo(BruteForce.of(pooled).worstDrift(), within(0.001));
        assertThat(Invocation.number(pooled, "patients_saved"))
                .isPositive()
                .isEqualTo(Invocation.number(optima(folder).get("zprop"), "n") - Invocation.number(pooled, "n"));
        assertThat(pooled.get("recommended")).isEqualTo("1");
    }

    @Test
    void aFloorOnPowerHoldsOverTheWholeRange() throws IOException {
        CSVRecord row = optima(optimize(STUDY + "  min_power: 0.78\n", "--exact --methods ttp"))
                .get("ttp");

        ToDoubleFunction<BruteForce> lowest = choice -> IntStream.rangeClosed(-150, 390)
                .mapToDouble(k -> choice.rate(k / 1000.0, 0.35))
                .min()
                .orElseThrow();
        BruteForce best = BruteForce.best(
                        SCREENS, choice -> choice.type1() <= 0.125 && lowest.applyAsDouble(choice) >= 0.78)
                .orElseThrow();
        assertThat(BruteForce.of(row)).isSameAs(best);
        assertThat(Invocation.number(row, "min_power")).isCloseTo(lowest.applyAsDouble(best), within(2e-6));
    }

    @Test
    void anInfeasibleRowNamesItsLimitAndItsNearestChoice() throws IOException {
        CSVRecord strict = optima(optimize(STUDY, "--exact --methods ttp --max-type1 0.04"))
                .get("ttp");
        CSVRecord small = optima(optimize(STUDY.replace("to: 70", "to: 30"), "--methods zprop"))
                .get("zprop");

        BruteForce nearest = IntStream.rangeClosed(10, 35)
                .boxed()
                .flatMap(half -> SCREENS.stream().map(screen -> BruteForce.of(2 * half, screen)))
                .filter(choice -> choice.power() >= 0.8)
                .map(choice -> Map.entry(choice, choice.type1()))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        assertThat(BruteForce.of(strict)).isSameAs(nearest);
        assertThat(List.of(strict.get("status"), strict.get("binding_limit"), strict.get("patients_saved")))
                .containsExactly("infeasible", "max_type1", "");
        assertThat(List.of(small.get("status"), small.get("binding_limit"))).containsExactly("infeasible", "power");
        assertThat(BruteForce.of(small).power()).isCloseTo(BruteForce.of(30, 0).power(), within(0.03));
    }

    /**
     * The ceiling lies just under the true worst case of the choice that would otherwise be cheapest, which is the hardest
     * case. At the stated 5%, more than 2 breaches in 8 seeds have a chance of 0.006. -Doptimize.seeds runs more.
     */
    @Test
    void aSimulatedAnswerKeepsItsLimitsAndIsNearTheExactOne() throws IOException {
        int seeds = Integer.getInteger("optimize.seeds", 8);
        double ceiling = BruteForce.best(SCREENS, choice -> choice.type1() <= 0.125)
                        .orElseThrow()
                        .type1()
                - 0.0005;
        // Three of the study's standard errors inside both limits.
        BruteForce safe = BruteForce.best(
                        SCREENS, choice -> choice.power() >= 0.827 && choice.type1() <= ceiling - 0.022)
                .orElseThrow();
        double fullGrid = 26 * SCREENS.size() * (17 + 1) * 2000.0;
        int breaches = 0;
        Map<Integer, Integer> found = new TreeMap<>();
        double dearest = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            CSVRecord row = optima(optimize(STUDY, "--methods ttp --max-type1 " + ceiling + " --seed " + seed))
                    .get("ttp");
            BruteForce answer = BruteForce.of(row);
            assertThat(row.get("status")).isEqualTo("reached");
            breaches += answer.power() < 0.8 || answer.type1() > ceiling ? 1 : 0;
            found.merge(answer.n(), 1, Integer::sum);
            dearest = Math.max(dearest, Invocation.number(row, "search_replicates") / fullGrid);
        }
        System.out.printf(
                Locale.ROOT, "optimize: sizes %s, %d breaches, at most %.3f of the grid%n", found, breaches, dearest);
        assertThat((long) breaches).isLessThan(Binomial.critical(seeds, 0.05, 0.01));
        assertThat(found.entrySet().stream()
                        .filter(size -> size.getKey() <= safe.n())
                        .mapToInt(Map.Entry::getValue)
                        .sum())
                .isGreaterThanOrEqualTo(3 * seeds / 4);
        assertThat(dearest).isLessThan(0.1);
    }

    @Test
    void aRateAtItsCeilingIsNeverCalledReached() throws IOException {
        String exactLevel = """
                alpha: 0.05
                replicates: 400
                parameters: {n: 30, effect: 1}
                hypotheses: {H0: {effect: 0}, H1: {}}
                scenarios: {plain: {outcome: "normal(effect*arm, 1)", trial: {size: n}}}
                methods: [lm]
                optimize: {choose: {n: [20, 36, 40]}}
                """;

        CSVRecord row = optima(optimize(exactLevel, "")).get("lm");

        assertThat(List.of(row.get("status"), row.get("n"), row.get("binding_limit")))
                .containsExactly("unconfirmed", "36", "max_type1");
    }

    @Test
    void everyScenarioCountsAndAnImpossibleChoiceRulesOutOnlyItself() throws IOException {
        String study = STUDY.replace("trial: {size: n}", "trial: {size: 2*(n/2 - 0*sqrt(abs(n - 24) - 1))}")
                .replace(
                        "methods:",
                        "  weaker: {extends: plain, outcome: bernoulli(0.25 + drift + 0.9*effect*arm)}\nmethods:");

        CSVRecord row = optima(optimize(study, "--exact --methods zprop")).get("zprop");

        assertThat(BruteForce.of(row))
                .isSameAs(BruteForce.best(List.of(0.0), choice -> choice.rate(0, 0.9 * 0.35) >= 0.8)
                        .orElseThrow());
        assertThat(row.get("note")).contains("1 impossible choice");
    }

    @Test
    void theExpectedSizeIsMinimizedOverADesignsOwnNumbers() throws IOException {
        String study = STUDY.replace("screen: 0.2}", "screen: 0.2, first: 0.5}")
                        .replace(
                                "optimize:",
                                "designs:\n  two: {looks: [{outcomes: first*n}, end], efficacy: {spending: pocock}, futility: {z: 0}}\noptimize:")
                        .replace("{from: 20, to: 70, step: 2}", "[48, 56, 64]\n    first: [0.25, 0.5, 0.75]")
                        .replace("{from: -0.15, to: 0.39}", "[0, 0.2]")
                + "  minimize: expected_patients\n";
        Path grid = Invocation.run(
                scratch,
                Files.writeString(
                        scratch.resolve("grid.yaml"), study + "sweep: {n: [48, 56, 64], first: [0.25, 0.5, 0.75]}\n"),
                "--exact --methods zprop");
        CSVRecord best = Invocation.rows(Files.readString(grid.resolve("summary.csv"))).stream()
                .filter(row -> Invocation.number(row, "power") >= 0.8)
                .min(Comparator.comparingDouble(row -> Invocation.number(row, "expected_patients")))
                .orElseThrow();

        CSVRecord exact = optima(optimize(study, "--exact --methods zprop")).get("zprop");
        CSVRecord simulated = optima(optimize(study, "--methods zprop")).get("zprop");

        for (String column : List.of("n", "first", "expected_patients")) {
            assertThat(exact.get(column)).isEqualTo(best.get(column));
        }
        assertThat(Invocation.number(simulated, "expected_patients"))
                .isBetween(
                        Invocation.number(best, "expected_patients") - 1.5,
                        Invocation.number(best, "expected_patients") + 5);
    }

    @Test
    void theLibraryAnyThreadsAndAResumedSearchGiveTheSameBytes() throws IOException, InterruptedException {
        Path folder = optimize(STUDY, "--replicates 300 --threads 1");
        String first = Files.readString(folder.resolve("optimum.csv"));

        Invocation again =
                Invocation.succeeding("optimize", scratch.resolve("study.yaml"), "--replicates 300 --out", folder);

        assertThat(again.err()).contains("Simulated 0 data sets");
        assertThat(folder.resolve("optimum.csv")).hasContent(first);
        assertThat(Invocation.succeeding("report", folder).out()).isEqualTo(again.out());
        assertThat(Optimizer.of(Simulator.of(scratch.resolve("study.yaml")).withReplicates(300))
                        .run()
                        .csv())
                .isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from: 20, to: 70       | from: 70, to: 20          | 13 | is empty
            [0.1, 0.3, 0.5, 0.7]   | []                        | 14 | at least one value
            from: -0.15, to: 0.39  | from: 0.1, to: 0.1        | 16 | is empty
            drift: {from           | screen: {from             | 16 | under choose too
            drift: {from           | effect: {from             | 16 | a hypothesis sets effect
            screen: [0.1           | effect: [0.1              | 14 | a hypothesis sets effect
            screen: [0.1           | scren: [0.1               | 14 | did you mean 'screen'
            to: 0.39               | to: 0.9                   | 7  | is impossible
            max_type1: 0.125       | max_type1: 8              | 18 | between 0 and 1
            + drift +          | + drift*(1 + arm/10) +      | 15 | H0 has a true effect
            max_type1: 0.125       | minimize: expected_duration | 18 | needs an accrual
            screen: screen         | screen: 0.1               | 14 | has no effect
            """)
    void aBadGoalIsRefusedWithItsLine(String good, String bad, int line, String cause) throws IOException {
        Invocation run = Invocation.of(
                "optimize",
                Files.writeString(scratch.resolve("bad.yaml"), STUDY.replace(good, bad)),
                "--out",
                scratch.resolve("never"));

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err())
                .containsPattern("bad.yaml(:|, line )" + line + "\\b")
                .contains(cause);
        assertThat(scratch.resolve("never")).doesNotExist();
    }

    @Test
    void exactSizesAndThresholdsEqualTheBruteForce() throws IOException {
        Path study = Files.writeString(scratch.resolve("exact.yaml"), STUDY + "sweep: {drift: [0, 0.15]}\n");
        CSVRecord size = Invocation.rows(Invocation.succeeding(
                                "size",
                                study,
                                "--exact --vary n --step 2 --set drift=0 --methods ttp --set screen=0.3 --no-report --format csv --out",
                                scratch.resolve("size"))
                        .out())
                .get(0);
        CSVRecord threshold = Invocation.rows(Invocation.succeeding(
                                "calibrate",
                                study,
                                "--exact --methods ttp --no-report --format csv --out",
                                scratch.resolve("calibrate"))
                        .out())
                .get(0);
        List<CSVRecord> cutOffs = Invocation.rows(Invocation.succeeding(
                        "calibrate",
                        study,
                        "--exact --on estimate --methods zprop --no-report --format csv --out",
                        scratch.resolve("cut"))
                .out());

        BruteForce best = BruteForce.best(List.of(0.3), any -> true).orElseThrow();
        assertThat(Invocation.number(size, "size")).isEqualTo(best.n());
        assertThat(Invocation.number(size, "power")).isCloseTo(best.power(), within(1e-9));
        BigDecimal found = new BigDecimal(threshold.get("threshold"));
        BigDecimal next = found.add(BigDecimal.ONE.scaleByPowerOfTen(found.precision() - found.scale() - 3));
        assertThat(worstType1At(found))
                .isLessThanOrEqualTo(0.05)
                .isCloseTo(Invocation.number(threshold, "type1_error"), within(1e-9));
        assertThat(worstType1At(next)).isGreaterThan(0.05);
        // At 20 an arm and a rate of 0.25, the difference in responders is above 4 with a chance of 0.0496, and above 3
        // with 0.0995.
        assertThat(Invocation.number(cutOffs.get(0), "upper_cutoff")).isCloseTo(0.2, within(1e-5));
        assertThat(Invocation.number(cutOffs.get(0), "type1_error")).isBetween(0.049, 0.05);
    }

    private double worstType1At(BigDecimal alpha) throws IOException {
        Path study = Files.writeString(
                scratch.resolve("at.yaml"),
                STUDY.replace("screen: screen", "screen: screen, alpha: " + alpha) + "sweep: {drift: [0, 0.15]}\n");
        return Invocation.rows(Files.readString(
                        Invocation.run(scratch, study, "--exact --methods ttp").resolve("summary.csv")))
                .stream()
                .mapToDouble(row -> Invocation.number(row, "type1_error"))
                .max()
                .orElseThrow();
    }
}

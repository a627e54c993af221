package org.opchar.core.builtin.permutation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.fixtures.Fixtures;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Fit;
import org.opchar.core.numerics.Tails;
import org.opchar.core.random.RandomStream;

class PermutationTestTest {
    private static final List<Covariate> COVARIATES = List.of(Covariate.numeric("x1"), Covariate.numeric("x2"));
    private static final List<String> MODELS = List.of("normal", "logistic", "betabinomial");
    private static final List<String> STATISTICS = List.of("m", "m1", "m2");

    /** A p-value is valid if, for every alpha, at most that share of the assignments have one as small. */
    @Property(tries = 90, seed = "1")
    void rejectsAtMostAlphaOfAllAssignments(
            @ForAll long seed, @ForAll boolean stratified, @ForAll boolean standardize) {
        SplittableRandom random = new SplittableRandom(seed);
        String model = pick(MODELS, random);
        boolean normal = model.equals("normal");
        List<double[]> trial = patients(random.nextInt(5, 9), () -> random.nextInt(normal ? 3 : 2), random);
        double absurd = normal ? random.nextDouble(-1e6, 1e6) : random.nextInt(2);
        List<double[]> external = patients(random.nextInt(1, 300), () -> absurd, random);
        int treated = random.nextInt(1, (1 << trial.size()) - 1);
        Analysis analysis = Fixtures.choose(
                        "edpt",
                        "modifiers=x1;model=" + model + ";statistic=" + pick(STATISTICS, random)
                                + ";standardize=" + standardize + ";direction="
                                + pick(List.of("less", "greater"), random)
                                + (stratified ? ";strata=x1" : "")
                                + (random.nextBoolean() ? ";shift=intercept|x2" : ""))
                .prepare();
        double[] pValues = assignments(trial.size(), treated, stratified)
                .mapToDouble(arms -> pValue(analysis.run(data(assigned(trial, arms), external), RandomStream.of(1))))
                .sorted()
                .toArray();
        for (int i = 0; i < pValues.length; i++) {
            assertThat(pValues[i]).isGreaterThan((i + 1.0) / pValues.length - 1e-12);
        }
        assertThat(pValues[pValues.length - 1]).isCloseTo(1, within(1e-12));
    }

    /** The logistic m2 is defined by its quadrature, so the fixtures test it instead. */
    @Property(tries = 60, seed = "2")
    void equalsAPlainFitOfEveryAssignment(@ForAll long seed, @ForAll boolean stratified) {
        SplittableRandom random = new SplittableRandom(seed);
        String model = pick(MODELS, random);
        String statistic = pick(model.equals("logistic") ? List.of("m", "m1") : STATISTICS, random);
        DoubleSupplier outcome = model.equals("normal") ? random::nextGaussian : () -> random.nextInt(2);
        List<double[]> trial = patients(8, outcome, random);
        List<double[]> external = patients(20, outcome, random);
        int treated = random.nextInt(1, 255);
        IntToDoubleFunction plain = arms -> PlainScores.statistic(model, statistic, assigned(trial, arms), external);
        double observed = plain.applyAsDouble(treated);
        Map<String, Double> ours = Fixtures.analyse(
                "edpt",
                "standardize=false;modifiers=x1;model=" + model + ";statistic=" + statistic
                        + (stratified ? ";strata=x1" : ""),
                data(assigned(trial, treated), external));
        assertThat(ours.get("statistic")).isCloseTo(observed, within(1e-7));
        assertThat(ours.get("p_value"))
                .isCloseTo(
                        assignments(8, treated, stratified)
                                .mapToDouble(arms ->
                                        plain.applyAsDouble(arms) >= observed - 1e-9 * Math.max(1, Math.abs(observed))
                                                ? 1
                                                : 0)
                                .average()
                                .orElseThrow(),
                        within(1e-12));
    }

    /** Trials that span several words of bits, with and without the shortcuts that few distinct rows allow. */
    @Property(tries = 30, seed = "3")
    void scoresShuffledAssignmentsAsAPlainFitDoes(@ForAll long seed, @ForAll boolean withX2) {
        SplittableRandom random = new SplittableRandom(seed);
        String model = pick(MODELS, random);
        DoubleSupplier outcome = model.equals("normal") ? random::nextGaussian : () -> random.nextInt(2);
        List<double[]> trial = patients(pick(List.of(63, 64, 65, 128, 150), random), outcome, random);
        List<double[]> external = patients(40, outcome, random);
        double share = random.nextDouble(0.2, 0.8);
        trial.forEach(row -> row[0] = random.nextDouble() < share ? 1 : 0);
        Stream.concat(trial.stream(), external.stream()).forEach(row -> row[3] = withX2 ? random.nextGaussian() : 0);
        PermutationSettings settings = new PermutationSettings(
                Optional.of(PermutationSettings.Model.valueOf(model.toUpperCase(Locale.ROOT))),
                PermutationSettings.Statistic.M,
                Optional.empty(),
                List.of("x1"),
                List.of(),
                List.of(),
                false,
                Optional.empty(),
                1,
                1,
                1,
                0,
                true,
                "auto");
        Reference reference =
                new Reference.Key(settings, Direction.GREATER, RandomStream.of(seed)).from(data(trial, external));
        Shuffles shuffles =
                new Shuffles(reference.randomization, RandomStream.of(seed).generator());
        for (int draw = 0; draw < 300; draw++) {
            Assignment assignment = shuffles.get();
            Posterior posterior = reference.model.score(assignment);
            for (PermutationSettings.Statistic statistic : PermutationSettings.Statistic.values()) {
                double value = posterior.statistic(statistic, 0.1, reference.data.shares);
                assertThat(posterior.reaches(value, statistic, 0.1, reference.data.shares))
                        .as("under its ceiling")
                        .isTrue();
                assertThat(posterior.reaches(Math.nextUp(value), statistic, 0.1, reference.data.shares))
                        .isFalse();
            }
            if (draw % 100 == 99) {
                trial.forEach(row -> row[0] = assignment.treated ? 0 : 1);
                assignment.forEach(patient -> trial.get(patient)[0] = assignment.treated ? 1 : 0);
                assertThat(posterior.logEvidence)
                        .isCloseTo(PlainScores.statistic(model, "m", trial, external), within(1e-7));
                assertThat(posterior.statistic(PermutationSettings.Statistic.M1, 0, reference.data.shares))
                        .isCloseTo(PlainScores.statistic(model, "m1", trial, external), within(1e-7));
            }
        }
    }

    /** Each case has a false-alarm probability of 1e-4. */
    @ParameterizedTest
    @CsvSource({"9, 7, false", "9, 255, false", "10, 31, false", "10, 87, true", "12, 2729, true"})
    void shufflesAreUniformOverTheAllowedAssignments(int size, int treated, boolean stratified) {
        List<double[]> trial = assigned(patients(size, () -> 1, new SplittableRandom(1)), treated);
        Shuffles shuffles = new Shuffles(
                new Randomization(data(trial, trial.subList(0, 0)), stratified ? List.of("x1") : List.of()),
                RandomStream.of(4).generator());
        Map<Integer, Long> counts = Stream.generate(shuffles)
                .limit(100_000)
                .map(drawn -> (int) drawn.words[0] ^ (drawn.treated ? 0 : (1 << size) - 1))
                .collect(Collectors.groupingBy(arms -> arms, Collectors.counting()));
        assertThat(counts.keySet())
                .containsExactlyInAnyOrderElementsOf(
                        assignments(size, treated, stratified).boxed().toList());
        double expected = 100_000.0 / counts.size();
        double statistic = counts.values().stream()
                .mapToDouble(count -> (count - expected) * (count - expected) / expected)
                .sum();
        assertThat(Tails.chiSquare(statistic, counts.size() - 1)).isGreaterThan(1e-4);
    }

    @Test
    void neitherStoppingEarlyNorSharingDrawsChangesADecision() {
        SplittableRandom random = new SplittableRandom(5);
        int[] outcomes = new int[3];
        for (int replicate = 0; replicate < 150; replicate++) {
            String model = MODELS.get(replicate % 3);
            DoubleSupplier outcome = model.equals("normal") ? random::nextGaussian : () -> random.nextInt(2);
            List<double[]> trial = assigned(patients(30, outcome, random), 0x7FFF);
            List<double[]> external = patients(30, outcome, random);
            Dataset shared = data(trial, external);
            for (String statistic : STATISTICS) {
                Analysis analysis = Fixtures.choose(
                                "edpt",
                                "alpha=0.3;permutations=39;modifiers=x1;model=" + model + ";statistic=" + statistic)
                        .prepare();
                Fit whole = analysis.run(data(trial, external), RandomStream.of(replicate));
                Fit early = analysis.decide(shared, RandomStream.of(replicate));
                assertThat(analysis.rejects(early)).isEqualTo(analysis.rejects(whole));
                assertThat(pValue(analysis.run(shared, RandomStream.of(replicate))))
                        .isEqualTo(pValue(whole));
                outcomes[pValue(early) == pValue(whole) ? 0 : analysis.rejects(whole) ? 1 : 2]++;
            }
        }
        assertThat(outcomes)
                .as("ran to the end, rejected early, accepted early")
                .doesNotContain(0);
    }

    @Test
    void warnsOfASubgroupWhoseTreatedAllRespond() {
        SplittableRandom random = new SplittableRandom(6);
        List<double[]> trial = assigned(patients(30, () -> random.nextInt(2), random), 0x7FFF);
        List<double[]> external = patients(30, () -> random.nextInt(2), random);
        Function<String, List<String>> warnings =
                statistic -> Fixtures.choose("edpt", "modifiers=x1;statistic=" + statistic)
                        .prepare()
                        .explain(data(trial, external), RandomStream.of(1))
                        .details()
                        .warnings();
        assertThat(warnings.apply("m1")).isEmpty();
        trial.stream().filter(row -> row[0] == 1 && row[2] == 1).forEach(row -> row[1] = 1);
        assertThat(warnings.apply("m1")).singleElement().asString().contains("every treated patient of a subgroup");
        assertThat(warnings.apply("m")).isEmpty();
    }

    /** x1 alternates, and x2 has few values, so that many assignments tie. */
    private static List<double[]> patients(int size, DoubleSupplier outcome, SplittableRandom random) {
        return IntStream.range(0, size)
                .mapToObj(i -> new double[] {0, outcome.getAsDouble(), i % 2, random.nextInt(3) / 2.0})
                .toList();
    }

    /** Every set of treated patients, as bits, with as many as the one given: overall, or for each value of x1. */
    private static IntStream assignments(int size, int like, boolean stratified) {
        return IntStream.range(0, 1 << size)
                .filter(arms -> Integer.bitCount(arms) == Integer.bitCount(like)
                        && (!stratified || Integer.bitCount(arms & 0x5555) == Integer.bitCount(like & 0x5555)));
    }

    private static List<double[]> assigned(List<double[]> trial, int arms) {
        List<double[]> rows = trial.stream().map(double[]::clone).toList();
        IntStream.range(0, rows.size()).forEach(i -> rows.get(i)[0] = arms >> i & 1);
        return rows;
    }

    private static Dataset data(List<double[]> trial, List<double[]> external) {
        return Fixtures.dataset(external.isEmpty() ? List.of(trial) : List.of(trial, external), COVARIATES);
    }

    private static double pValue(Fit fit) {
        return ((Fit.Success) fit).test().pValue();
    }

    private static <T> T pick(List<T> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }
}

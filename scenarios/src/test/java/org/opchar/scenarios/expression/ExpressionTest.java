package org.opchar.scenarios.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.source.Place;

class ExpressionTest {
    private static Formula parse(String text) {
        return Formula.parse(text, "y", new Place("study.yaml", 7, "y"));
    }

    private static double[] draw(String text, int rows) {
        return parse(text).evaluate(Frame.withoutDraws().expanded(rows, new RandomDraws(RandomStream.of(1))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 + 2 * 3 - 4 / 8         ; 6.5
            10 - 3 - 2                ; 5
            -2^2                      ; -4
            2^3^2                     ; 512
            2^-1 + .5 + 1e-1          ; 1.1
            gamma * 2                 ; 3
            1 < 2 & 2 <= 2 && 3 != 4  ; 1
            1 | 1 & 0                 ; 1
            !1 == 2                   ; 1
            if(gamma > 2, log(-1), 5) ; 5
            logit(expit(0.3))         ; 0.3
            log(exp(2)) + sqrt(9)     ; 5
            abs(-2) + min(3, 1, 2)    ; 3
            max(1, 4, 2)              ; 4
            round(2.5) - round(-1.5)  ; 5
            """)
    void evaluates(String text, double value) {
        assertThat(parse(text).value(Map.of("gamma", 1.5))).isCloseTo(value, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            1 +                      ; expected a number, a name or '(', but found the end
            2 x                      ; expected an operator, but found 'x' at character 3
            x = 1                    ; == tests equality
            normal(0, sd = 1)        ; arguments go by position
            0 < 1 < 2                ; comparisons cannot be chained
            bernouli(0.5)            ; unknown function 'bernouli'
            Runtime.exec(1)          ; unknown function 'Runtime.exec'
            normal(0)                ; write normal(mean, sd)
            if(1, 2)                 ; if takes 3 arguments, but has 2
            1 + bernoulli(0.5 + 0.7) ; bernoulli(1.2) is impossible: p must be from 0 to 1
            categorical(0.5, 0.6)    ; add up to 1
            normal(0, -1) > 0        ; normal(0, -1) is impossible
            max(1, sqrt(-4))         ; sqrt(-4) is not a finite number
            if(0, log(0), 1 / 0)     ; 1 / 0 is not a finite number
            """)
    void explainsErrors(String text, String message) {
        assertThatThrownBy(() -> draw(text, 3))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("study.yaml:7: y: ")
                .hasMessageContaining(message);
    }

    @Test
    void refusesWhatWouldOverflowTheStack() {
        assertThatThrownBy(() -> parse("(".repeat(100_000))).hasMessageContaining("nested more than");
        assertThatThrownBy(() -> parse("1" + "+1".repeat(100_000))).hasMessageContaining("has over");
        assertThat(parse("1" + "+1".repeat(990)).value(Map.of())).isEqualTo(991);
    }

    @ParameterizedTest
    @EnumSource(Operator.class)
    void aColumnEqualsItsValuesOneByOne(Operator operator) {
        double[] a = {0, 1, -2.5, 0.3, Double.NaN, 4, 800, -0.0, 2, Double.POSITIVE_INFINITY, Double.NaN};
        double[] b = {0, 3, 2, Double.NaN, 1, -0.5, -800, 0, 2, Double.POSITIVE_INFINITY, Double.NaN};
        double[] expected = IntStream.range(0, a.length)
                .mapToDouble(i -> operator.apply(a[i], b[i], 9))
                .toArray();
        assertThat(operator.apply(
                        a, b, DoubleStream.generate(() -> 9).limit(a.length).toArray()))
                .isEqualTo(expected);
    }

    static Stream<Arguments> continuous() {
        return Stream.of(
                Arguments.of("normal(1, 2)", new NormalDistribution(1, 2)),
                Arguments.of("lognormal(0.5, 0.7)", new LogNormalDistribution(0.5, 0.7)),
                Arguments.of("uniform(-1, 3)", new UniformRealDistribution(-1, 3)),
                Arguments.of("gamma(3, 4)", new GammaDistribution(3, 0.25)),
                Arguments.of("gamma(0.3, 2)", new GammaDistribution(0.3, 0.5)),
                Arguments.of("beta(2, 5)", new BetaDistribution(2, 5)),
                Arguments.of("beta(0.4, 0.8)", new BetaDistribution(0.4, 0.8)),
                Arguments.of("exponential(4)", new ExponentialDistribution(0.25)),
                Arguments.of("weibull(1.5, 3)", new WeibullDistribution(1.5, 3)));
    }

    /** False alarm: 0.01% for each case. */
    @ParameterizedTest
    @MethodSource("continuous")
    void drawsFollowTheirDistribution(String text, RealDistribution expected) {
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(expected, draw(text, 20_000)))
                .isGreaterThan(1e-4);
        assertThat(parse(text).expression().averaged().evaluate(Frame.withoutDraws())[0])
                .isCloseTo(expected.getNumericalMean(), within(1e-12));
        assertThat(draw(text, 50)).startsWith(draw(text, 20));
    }

    /** False alarm: 0.01%. */
    @Test
    void discreteDrawsAreIndependentWithTheirChances() {
        long[] counts = new long[6];
        Arrays.stream(draw("2 * (categorical(0.2, 0, 0.3, 0.5) - 1) + bernoulli(0.1)", 50_000))
                .forEach(value -> counts[(int) (value < 2 ? value : value - 2)]++);
        assertThat(new ChiSquareTest().chiSquareTest(new double[] {0.18, 0.02, 0.27, 0.03, 0.45, 0.05}, counts))
                .isGreaterThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.37, 1})
    void theBranchFreeCoinEqualsThePlainOne(double p) {
        Formula formula = parse("bernoulli(" + p + ")");
        UniformRandomProvider random = RandomStream.of(1)
                .split(formula.expression().draws().get(0).key())
                .generator();
        double[] plain = random.longs(1000)
                .mapToDouble(bits -> Distribution.BERNOULLI.fromUniform(Variates.uniform(bits), new double[] {p}))
                .toArray();
        assertThat(draw("bernoulli(" + p + ")", 1000)).isEqualTo(plain);
    }

    @ParameterizedTest
    @EnumSource(names = {"ADD", "MULTIPLY"})
    void aColumnWithOneNumberEqualsItWithAColumnOfThatNumber(Operator operator) {
        double[] column = {0.1, -3, Double.NaN, 1e308, -0.0};
        double[] filled = {7.3, 7.3, 7.3, 7.3, 7.3};

        assertThat(operator.withNumber(column, 7.3)).isEqualTo(operator.apply(filled, column, column));
    }
}

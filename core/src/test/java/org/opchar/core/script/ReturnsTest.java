package org.opchar.core.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.text.InputException;

/** The expected values are R's pnorm and qnorm. */
class ReturnsTest {
    private static Reply reply(String pairs) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String pair : pairs.split(" ", -1)) {
            values.put(pair.replaceFirst("=.*", ""), Double.valueOf(pair.replaceFirst(".*=", "")));
        }
        return Reply.of(values);
    }

    private static Fit fit(String pairs, Question question) {
        return Returns.of(List.of(reply(pairs))).fit(reply(pairs), question);
    }

    @ParameterizedTest
    @CsvSource({
        "estimate=1 se=0.5, 1, GREATER, 0, 2, 0.02275013195",
        "estimate=1 se=0.5, 2, GREATER, 0, 2, 0.04550026390",
        "estimate=1 se=0.5, 1, LESS, 0, -2, 0.97724986805",
        "estimate=1 se=0.5, 1, GREATER, 0.5, 3, 0.00134989803",
        "estimate=1 se=0.5 p_value=0.3, 1, GREATER, 0, 2, 0.3",
        "estimate=1 se=0.5 statistic=7, 1, GREATER, 0, 7, 0.02275013195",
        "p_value=0.025, 1, GREATER, 0, 1.95996398454, 0.025",
        "estimate=-1 p_value=0.05, 2, GREATER, 0, -1.95996398454, 0.05",
        "estimate=0 se=0 p_value=0.5, 1, GREATER, 0, 0, 0.5"
    })
    void onlyWhatIsLeftOutOfTheTestIsFilledIn(
            String pairs, int sides, Direction direction, double margin, double statistic, double p) {
        Fit.Test test = ((Fit.Success) fit(pairs, new Question(0.025, sides, direction, margin, 0.95))).test();
        assertThat(test.statistic()).isCloseTo(statistic, within(1e-9));
        assertThat(test.pValue()).isCloseTo(p, within(1e-9));
    }

    @Test
    void soAreTheLimits() {
        Fit.Estimate estimate =
                ((Fit.Success) fit("estimate=1 se=0.5 upper=9", Question.DEFAULT.withConfidence(0.9))).estimate();
        assertThat(estimate.lower()).isCloseTo(1 - 0.5 * 1.644853627, within(1e-9));
        assertThat(estimate.upper()).isEqualTo(9);
        assertThat(((Fit.Success) fit("estimate=1", Question.DEFAULT)).test()).isNull();
    }

    @ParameterizedTest
    @CsvSource({"p_value=0", "p_value=1"})
    void aPValueAtItsLimitHasAFiniteStatistic(String pairs) {
        assertThat(((Fit.Success) fit(pairs, Question.DEFAULT)).test().statistic())
                .isFinite();
    }

    @ParameterizedTest
    @CsvSource({
        "estimate=1 se=0, no variation in the outcome",
        "estimate=1 se=-1, its se is negative",
        "estimate=NaN se=1, its estimate is missing",
        "p_value=1.2, its p_value is not from 0 to 1",
        "p_value=0.5 tau=Infinity, its tau is infinite",
        "estimate=1 lower=2 upper=0, its lower limit is above its upper"
    })
    void anImpossibleNumberFailsTheFit(String pairs, String reason) {
        assertThat(fit(pairs, Question.DEFAULT)).isEqualTo(new Fit.Failure(reason));
    }

    @Test
    void aPValueThatOtherFitsGiveIsNotMadeUp() {
        assertThat(new Returns(List.of("estimate", "se", "p_value")).fit(reply("estimate=9 se=1"), Question.DEFAULT))
                .isEqualTo(new Fit.Failure("its p_value is missing"));
    }

    @ParameterizedTest
    @CsvSource({
        "estimate=1 se=1 p.value=0.5, if that is its p_value",
        "estimate=1 Std.Error=1, if that is its se",
        "estimate.arm=1, if that is its estimate",
        "se=1, se without estimate",
        "estimate=1 lower=0, lower without upper",
        "estimate=1 statistic=2, statistic without p_value"
    })
    void namesThatMakeNoResultAreRefused(String pairs, String message) {
        assertThatThrownBy(() -> fit(pairs, Question.DEFAULT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}

package org.opchar.core.builtin.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;

class MethodOptionsTest {
    private static MethodChoice<?> choose(String id) {
        return Trials.choose(id, Question.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource({"0, 75", "0.2, 50", "1, 0"})
    void theScreeningLevelDecidesWhoIsPooled(String screen, double borrowed) throws IOException {
        assertThat(Trials.analyse(choose("ttp").with("screen", screen), Trials.fixture("binary-covariates")))
                .containsEntry("n_borrowed", borrowed);
    }

    @Test
    void theBootstrapApproachesTheSandwichInLargeSamples() {
        Dataset data = Trials.dataset(Trials.simulate(1, 2, 500, 2, 2));
        var sandwich = Trials.analyse("psw", data);
        var bootstrap = Trials.analyse(choose("psw").with("bootstrap", "2000"), data);
        assertThat(bootstrap.get("estimate")).isEqualTo(sandwich.get("estimate"));
        // An SD from 2,000 samples has a relative error of 1.6%.
        assertThat(bootstrap.get("se"))
                .isNotEqualTo(sandwich.get("se"))
                .isCloseTo(sandwich.get("se"), withinPercentage(7));
        assertThat(bootstrap.get("gamma_se")).isCloseTo(sandwich.get("gamma_se"), withinPercentage(7));
    }

    @Test
    void theBootstrapFollowsItsStreamAndNotItsLabel() throws IOException {
        Dataset data = Trials.fixture("binary-covariates");
        MethodChoice<?> method = choose("psw").with("bootstrap", "50");
        assertThat(Trials.analyse(method.labelled("other"), data)).isEqualTo(Trials.analyse(method, data));
        Fit.Success reseeded = (Fit.Success) method.prepare().run(data, RandomStream.of(2));
        assertThat(reseeded.estimate().standardError())
                .isNotEqualTo(Trials.analyse(method, data).get("se"));
    }

    @Property(tries = 200, seed = "1")
    void theMarginTestEqualsTheClosedForm(
            @ForAll @IntRange(min = 1, max = 59) int responders,
            @ForAll @IntRange(min = 1, max = 39) int controlResponders,
            @ForAll @IntRange(min = 1, max = 30) int percent) {
        // The cubic of Farrington and Manning (1990).
        double p1 = responders / 60.0;
        double p2 = controlResponders / 40.0;
        double s = -percent / 100.0;
        double ratio = 40.0 / 60;
        double a = 1 + ratio;
        double b = -(1 + ratio + p1 + ratio * p2 + s * (ratio + 2));
        double c = s * s + s * (2 * p1 + ratio + 1) + p1 + ratio * p2;
        double d = -p1 * s * (1 + s);
        double v = Math.pow(b / (3 * a), 3) - b * c / (6 * a * a) + d / (2 * a);
        double u = Math.copySign(Math.sqrt(b * b / (9 * a * a) - c / (3 * a)), v);
        double q1 = 2 * u * Math.cos((Math.PI + Math.acos(v / (u * u * u))) / 3) - b / (3 * a);
        double z = (p1 - p2 - s) / Math.sqrt(q1 * (1 - q1) / 60 + (q1 - s) * (1 - q1 + s) / 40);

        var method = Trials.choose("zprop", Question.DEFAULT.withMargin(-s));
        assertThat(Trials.analyse(method, Trials.counts(responders, 60, controlResponders, 40))
                        .get("statistic"))
                .isCloseTo(z, within(1e-9));
    }

    @Test
    void aRegressionRefusesAMargin() {
        Question margin = Question.DEFAULT.withMargin(0.1);
        assertThatThrownBy(Trials.choose("glm", margin)::prepare).hasMessage("glm cannot test against a margin");
        for (String id : List.of("psw", "fe", "re")) {
            assertThat(Trials.choose(id, margin)
                            .prepare()
                            .refusal(Trials.counts(3, 9, 2, 9).layout()))
                    .hasValue(id + " cannot test against a margin if the outcome is binary");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ttp    | scren         | 0.1 | unknown ttp option 'scren'; did you mean 'screen'?
            ttp    | screen        | 2   | screen must be from 0 to 1, but is 2
            ttp    | screen        | NaN | screen must be a number, but is 'NaN'
            pss-re | strata        | 2.5 | n_strata must be a whole number, but is 2.5
            re     | penalty_shape | 1   | penalty_shape must be above 1
            psw    | bootstrap     | 5   | bootstrap must be 0, or a number of samples from 20
            glm    | alpha         | 5   | alpha must be between 0 and 1, but is 5
            """)
    void badOptionsAreNamed(String id, String option, String value, String message) {
        assertThatThrownBy(() -> choose(id).with(option, value))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }
}

package org.opchar.core.builtin.pooling;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Question;

/** The product fits collapsed cells with analytic derivatives; it must equal {@link PlainMethods}. */
class PlainPathTest {
    /** The error of the plain path's numerical derivatives. */
    private static final double TOLERANCE = 1e-5;

    private static final int[][] COVARIATES = {{}, {2}, {2, 2}, {0}, {0, 2}, {4, 0, 0}};

    private static List<List<double[]>> rows(long seed, int externals, int covariates) {
        return Trials.simulate(seed, externals, 50, COVARIATES[covariates]);
    }

    @Property(tries = 30, seed = "1")
    void fixedEffectModels(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int externals, @ForAll @IntRange(max = 5) int kind) {
        var rows = rows(seed, externals, kind);
        Dataset data = Trials.dataset(rows);
        PlainMethods plain = new PlainMethods(rows);
        Trials.assertAgree("glm", Trials.analyse("glm", data), plain.glm(), TOLERANCE);
        Trials.assertAgree("fe", Trials.analyse("fe", data), plain.fe(), TOLERANCE);
        Trials.assertAgree("psw", Trials.analyse("psw", data), plain.psw(1), TOLERANCE);
        var halved = Trials.choose("psw", Question.DEFAULT).with("weight_multiplier", "0.5");
        Trials.assertAgree("psw, C = 0.5", Trials.analyse(halved, data), plain.psw(0.5), TOLERANCE);
    }

    @Property(tries = 12, seed = "2")
    void mixedModels(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int externals, @ForAll @IntRange(max = 5) int kind) {
        var rows = rows(seed, externals, kind);
        Dataset data = Trials.dataset(rows);
        PlainMethods plain = new PlainMethods(rows);
        Trials.assertAgree("re", Trials.analyse("re", data), plain.re(2, 0.01), TOLERANCE);
        Trials.assertAgree("ps-re", Trials.analyse("ps-re", data), plain.psRe(), TOLERANCE);
        var firmer =
                Trials.choose("re", Question.DEFAULT).with("penalty_shape", "3").with("penalty_rate", "4");
        Trials.assertAgree("re, Gamma(3, 4)", Trials.analyse(firmer, data), plain.re(3, 4), TOLERANCE);
    }

    @Property(tries = 60, seed = "3")
    void stratifiedSelection(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int strata, @ForAll @IntRange(max = 5) int kind) {
        var rows = rows(seed, 3, kind);
        var taken = new PlainMethods(rows).stratified(strata);
        Map<String, Double> expected = Trials.analyse("re", Trials.dataset(taken));
        expected.put(
                "n_borrowed", taken.stream().skip(1).mapToDouble(List::size).sum());
        var method = Trials.choose("pss-re", Question.DEFAULT)
                .with("strata", "" + strata)
                .with("selection", "spaced");
        Trials.assertAgree("pss-re", Trials.analyse(method, Trials.dataset(rows)), expected, 1e-8);
    }
}

package org.opchar.core.builtin.survival;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.DescribedFitter;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.SurvivalAnalyses;
import org.opchar.core.models.survival.KaplanMeier;
import org.opchar.core.numerics.Normal;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;

/** {@code kaplan-meier}: each arm's median time, and its survival at chosen times. It neither tests nor estimates an effect. */
public final class SurvivalCurves implements Method<SurvivalCurves.Settings> {
    /** The options of {@code kaplan-meier}. */
    public record Settings(
            @Option("at which to give each arm's survival") List<Double> times,
            @Option(SurvivalAnalyses.POOL) Optional<Boolean> pool) {
        public Settings {
            times = Options.times(times);
        }
    }

    @Override
    public String id() {
        return "kaplan-meier";
    }

    @Override
    public String summary() {
        return "each arm's survival curve";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.SURVIVAL.profile(
                "Kaplan-Meier curves",
                "Use it to describe each arm. It tests nothing.",
                "Kaplan and Meier (1958), doi:10.1080/01621459.1958.10501452");
    }

    @Override
    public Settings defaults() {
        return new Settings(List.of(), Optional.empty());
    }

    @Override
    public Traits traits() {
        return Traits.of(OutcomeKind.TIME_TO_EVENT);
    }

    @Override
    public List<String> quantities(Settings options) {
        List<String> names = new ArrayList<>();
        for (String arm : List.of("_arm0", "_arm1")) {
            names.add("median" + arm);
            for (double time : options.times()) {
                Stream.of("survival", "se", "lower", "upper")
                        .forEach(name -> names.add(name + arm + "_" + Numbers.format(time)));
            }
        }
        return names;
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        double z = Normal.halfWidth(question.confidence());
        Fitter fitter = SurvivalAnalyses.withCurves(options.pool(), (rows, chosen) -> {
            Fit.Success fit = Fit.Success.of(null, null);
            for (int arm = 0; arm <= 1; arm++) {
                KaplanMeier curve = KaplanMeier.of(rows, rows.inArm(arm, chosen));
                // The middle of any stretch at exactly a half.
                double first = curve.timeOf(0.5 + 1e-12);
                double last = curve.timeOf(0.5 - 1e-12);
                fit = fit.and(Double.isFinite(last) ? (first + last) / 2 : Double.isFinite(first) ? first : Double.NaN);
                for (double time : options.times()) {
                    Fit.Estimate at = curve.at(time, z);
                    fit = fit.and(at.value(), at.standardError(), at.lower(), at.upper());
                }
            }
            return fit;
        });
        return new DescribedFitter(
                fitter, (data, random, fit) -> fitter.details(data, random).warning(withoutSpread(options, fit)));
    }

    private List<String> withoutSpread(Settings options, Fit.Success fit) {
        List<String> names = quantities(options);
        List<String> zeros = IntStream.range(0, names.size())
                .filter(q -> names.get(q).startsWith("se_") && fit.quantity(q) == 0)
                .mapToObj(names::get)
                .toList();
        return zeros.isEmpty()
                ? List.of()
                : List.of("a curve that is at 1 or 0 shows no spread, so the 0 in " + Names.list(zeros)
                        + " is no certainty, and its limits are no interval; report the numbers at risk there");
    }
}

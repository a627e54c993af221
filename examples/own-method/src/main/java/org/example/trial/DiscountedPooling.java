package org.example.trial;

import java.util.List;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Traits.Trait;
import org.opchar.core.method.Wald;

/**
 * A Z test of two rates, in which an external patient counts as a fraction w of a control.
 *
 * <p>With x responders among n patients, the control rate is p = (x_c + w x_e) / m, where m = n_c + w n_e. If all
 * controls share that rate, its variance is p (1 - p) (n_c + w² n_e) / m².
 */
public final class DiscountedPooling implements Method<DiscountedPooling.Settings> {
    /** Each component is an option in study files. */
    public record Settings(
            @Option("what an external patient counts as, from 0 to 1")
            double discount) {
        public Settings {
            Options.require(discount >= 0 && discount <= 1, "discount", "from 0 to 1", discount);
        }
    }

    @Override
    public String id() {
        return "discounted";
    }

    @Override
    public String summary() {
        return "Z test in which an external patient counts as a fraction of a control";
    }

    @Override
    public Traits traits() {
        return Traits.of(
                OutcomeKind.BINARY, Trait.ESTIMATES, Trait.TESTS_ONE_SIDED, Trait.NEEDS_TRIAL_CONTROLS, Trait.BORROWS);
    }

    @Override
    public Settings defaults() {
        return new Settings(0.25);
    }

    @Override
    public List<String> quantities(Settings settings) {
        return List.of("n_borrowed");
    }

    @Override
    public Fitter prepare(Settings settings, Question question) {
        return (data, random) -> fit(data, settings.discount(), question);
    }

    private static Fit fit(Dataset data, double w, Question question) {
        Cohort.ArmTotals treated = data.trial().experimental();
        Cohort.ArmTotals own = data.trial().control();
        Cohort.ArmTotals external = data.externals().stream()
                .map(Cohort::control)
                .reduce(new Cohort.ArmTotals(0, 0), Cohort.ArmTotals::plus);
        double controls = own.patients() + w * external.patients();
        double rate = (own.sum() + w * external.sum()) / controls;
        double variance = treated.mean() * (1 - treated.mean()) / treated.patients()
                + rate * (1 - rate) * (own.patients() + w * w * external.patients()) / (controls * controls);
        return Wald.normal(question, treated.mean() - rate, Math.sqrt(variance), w * external.patients());
    }
}

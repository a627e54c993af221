package org.opchar.core.models.matching;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Redraw;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Names;

/** What a real trial's analyst is told of a matching that chose among equally good controls. */
public final class Ties {
    private Ties() {}

    /**
     * How much of a matching was left to chance.
     *
     * @param tied how many of the {@code matched} controls an equally good matching does without
     * @param offered how many controls there were to choose from
     * @param refit the fit with the ties broken by another stream
     */
    public static Details describe(int tied, int matched, int offered, Function<RandomStream, Fit> refit) {
        Details count = new Details(Map.of("n_tied", (double) tied), List.of());
        return tied == 0
                ? count
                : count.warning(List.of(String.format(Locale.ROOT, "%,d of the ", tied)
                                + Names.count(matched, "matched control") + (tied == 1 ? " was" : " were")
                                + " tied with others that match as well, so the seed chose among them; see how far other"
                                + " draws move the result"))
                        .with(new Redraw(
                                "the choice among tied controls",
                                "match on finer covariates, or use a method that weights all controls",
                                Redraw.timesFor(10.0 * matched * offered),
                                refit));
    }
}

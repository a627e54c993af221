package org.opchar.core.builtin.permutation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.opchar.core.cautions.CloseCalls;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Fit;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;

/** How many assignments a test looks at, from its option {@code permutations}, and what hits among them mean at a level. */
final class PermutationBudget {
    static final String OPTION = "a number, exact, or auto: exact up to 20,000 assignments, and else 1000";
    static final String EXACT = "exact";
    static final String AUTO = "auto";
    static final String STREAM = "permutations";
    static final int MOST_FOR_AUTO = 20_000;
    static final Fit TOO_MANY = new Fit.Failure("too many assignments to enumerate");

    private static final int USUAL_DRAWS = 1000;
    private static final int MOST_DRAWS = 10_000_000;
    private static final double AT_ALPHA = 1e-12;

    /** The random assignments to draw, unless all are enumerated. */
    final int draws;

    private final String permutations;
    private final double alpha;
    private final int tails;

    /** That still reject. */
    private final int mostHits;

    /** @param tails 2 if the p-value is twice the share of hits */
    PermutationBudget(String permutations, double alpha, int tails) {
        this.permutations = permutations;
        this.alpha = alpha;
        this.tails = tails;
        draws = draws(permutations);
        mostHits = (int) IntStream.rangeClosed(0, draws)
                        .takeWhile(hits -> tails * share(hits) <= alpha + AT_ALPHA)
                        .count()
                - 1;
    }

    static int draws(String permutations) {
        if (permutations.equals(AUTO) || permutations.equals(EXACT)) {
            return USUAL_DRAWS;
        }
        try {
            return (int) Numbers.wholeNumber(permutations, 1, MOST_DRAWS);
        } catch (InputException e) {
            throw new InputException("permutations must be auto, exact or a number: " + e.getMessage(), e);
        }
    }

    boolean isExact(boolean isQuick) {
        return permutations.equals(EXACT) || (permutations.equals(AUTO) && isQuick);
    }

    /** (1 + hits) / (1 + draws). */
    double share(int hits) {
        return (1.0 + hits) / (1.0 + draws);
    }

    /** Whether the draws that are left cannot carry the p-value across alpha. */
    boolean isSettled(int hits, int left) {
        return hits > mostHits || hits + left <= mostHits;
    }

    /** A p-value that is alpha but for rounding rejects. */
    double pValue(double share) {
        return Math.abs(tails * share - alpha) <= AT_ALPHA ? alpha : Math.min(1, tails * share);
    }

    /** Of a decision that hangs on the draws, and of a test that cannot reject at all. */
    List<String> warnings(double pValue, boolean exact, Randomization randomization) {
        List<String> warnings = new ArrayList<>(
                exact
                        ? List.of()
                        : CloseCalls.of(pValue, alpha, Math.sqrt(alpha * (tails - alpha) / draws), "permutations"));
        double smallest = Math.max(1 / randomization.count(), exact ? 0 : share(0));
        if (tails * smallest > alpha + AT_ALPHA) {
            warnings.add("it cannot reject, as "
                    + (smallest == share(0) && !exact ? "its permutations allow" : "the trial's arms and strata allow")
                    + " no p-value below " + Numbers.significant(tails * smallest, 3));
        }
        return warnings;
    }

    /** @param alpha of one tail */
    static List<String> notes(String permutations, List<String> strata, double alpha, Layout layout) {
        List<String> notes = new ArrayList<>();
        if (!strata.containsAll(layout.strata())) {
            notes.add(
                    "a trial is stratified by " + Names.list(layout.strata())
                            + ", but the option strata does not say so; the test is then not exact, and can lose much of its power");
        }
        if (!permutations.equals(EXACT) && alpha * (draws(permutations) + 1) < 1 - 1e-9) {
            notes.add("with " + Names.count(draws(permutations), "permutation")
                    + ", no sampled p-value can be as small as alpha");
        }
        return notes;
    }
}

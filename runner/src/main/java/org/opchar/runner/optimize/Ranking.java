package org.opchar.runner.optimize;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.opchar.runner.MonteCarloEstimate;

/** The candidates that may have the power, in tiers of equal cost from the cheapest on. A tier is made when it is first asked for. */
final class Ranking {
    private static final long FIRST_REPLICATES = 128;
    private static final double DOUBT = 3;
    private static final double SAME = 1e-9;

    private final long enough;
    private final List<List<Candidate>> tiers = new ArrayList<>();
    private final PriorityQueue<Waiting> waiting =
            new PriorityQueue<>(Comparator.comparingDouble(Waiting::cost).thenComparingInt(Waiting::order));

    /** Until it has enough replicates, its cost is the lowest that they leave plausible. */
    private record Waiting(Candidate candidate, int order, double cost, long replicates) {}

    /** {@code usual} are the study's replicates, or 0 if costs are exact. */
    Ranking(List<Candidate> candidates, long usual) {
        enough = Math.min(usual, Math.max(2 * FIRST_REPLICATES, usual / 2));
        for (int i = 0; i < candidates.size(); i++) {
            enqueue(candidates.get(i), i, Math.min(enough, FIRST_REPLICATES));
        }
    }

    /** Empty after the last. */
    Optional<List<Candidate>> tier(int index) {
        while (tiers.size() <= index && !waiting.isEmpty()) {
            List<Candidate> tier = new ArrayList<>();
            double cost = Double.POSITIVE_INFINITY;
            while (!waiting.isEmpty() && waiting.element().cost() <= cost + SAME) {
                Waiting next = waiting.remove();
                if (next.replicates() < enough) {
                    enqueue(next.candidate(), next.order(), Math.min(enough, 2 * next.replicates()));
                } else if (next.candidate().hasPower(Standards.GLANCE)) {
                    tier.add(next.candidate());
                    cost = Math.min(cost, next.cost());
                }
            }
            if (!tier.isEmpty()) {
                tiers.add(tier);
            }
        }
        return index < tiers.size() ? Optional.of(tiers.get(index)) : Optional.empty();
    }

    private void enqueue(Candidate candidate, int order, long replicates) {
        if (!candidate.hasRandomCost()) {
            candidate.tries(() ->
                    waiting.add(new Waiting(candidate, order, candidate.cost().value(), enough)));
        } else if (candidate.hasPower(Standards.GLANCE)) {
            candidate.tries(() -> {
                candidate.power.extendAll(replicates);
                MonteCarloEstimate cost = candidate.cost();
                // A few replicates may show no early stop at all, and so no spread.
                double doubt = replicates < enough ? DOUBT * (cost.mcse() + cost.value() / replicates) : 0;
                return waiting.add(new Waiting(candidate, order, cost.value() - doubt, replicates));
            });
        }
    }
}

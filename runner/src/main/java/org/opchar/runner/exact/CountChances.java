package org.opchar.runner.exact;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.opchar.core.numerics.Vectors;
import org.opchar.scenarios.model.TrialModel;

/** The joint chances of the two arms' responders so far. A row is a count of the treated, and a column one of the controls. */
final class CountChances {
    /** Two million of them add up to less than 1e-12. */
    private static final double NEGLIGIBLE = 1e-19;

    private final int treated;
    private final int controls;

    /** By the treated's count, then the controls'. */
    private final NavigableMap<Integer, NavigableMap<Integer, Double>> chances = new TreeMap<>();

    /** With no chance yet for any count among these patients. */
    CountChances(int treated, int controls) {
        this.treated = treated;
        this.controls = controls;
    }

    static CountChances beforeAnyPatient() {
        CountChances start = new CountChances(0, 0);
        start.add(0, 0, 1);
        return start;
    }

    void add(int row, int column, double chance) {
        chances.computeIfAbsent(row, key -> new TreeMap<>()).merge(column, chance, Double::sum);
    }

    List<Integer> rows() {
        return List.copyOf(chances.keySet());
    }

    Map<Integer, Double> row(int row) {
        return requireNonNull(chances.get(row));
    }

    long size() {
        return chances.values().stream().mapToLong(Map::size).sum();
    }

    /** Once the arms have grown to these sizes, by independent binomial counts. */
    CountChances grown(int moreTreated, int moreControls, TrialModel.Rates rates) {
        Responders down = Responders.of(moreTreated - treated, rates.treated());
        Responders across = Responders.of(moreControls - controls, rates.control());
        double[] steps = across.chances().stream().mapToDouble(chance -> chance).toArray();
        int firstRow = chances.firstKey();
        int firstColumn =
                chances.values().stream().mapToInt(NavigableMap::firstKey).min().orElseThrow();
        int width =
                chances.values().stream().mapToInt(NavigableMap::lastKey).max().orElseThrow()
                        - firstColumn
                        + steps.length;
        double[][] sums = Vectors.zeros(chances.lastKey() - firstRow + down.size(), width);
        chances.forEach((row, own) -> {
            double[] widened = new double[width];
            own.forEach((column, chance) -> {
                for (int j = 0; j < steps.length; j++) {
                    widened[column - firstColumn + j] += chance * steps[j];
                }
            });
            for (int i = 0; i < down.size(); i++) {
                Vectors.addScaled(sums[row - firstRow + i], down.chances().get(i), widened);
            }
        });
        CountChances grown = new CountChances(moreTreated, moreControls);
        for (int i = 0; i < sums.length; i++) {
            for (int j = 0; j < width; j++) {
                if (sums[i][j] > NEGLIGIBLE) {
                    grown.add(firstRow + down.fewest() + i, firstColumn + across.fewest() + j, sums[i][j]);
                }
            }
        }
        return grown;
    }
}

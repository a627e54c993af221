package org.opchar.core.models.trees;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.random.Variates;

/**
 * One tree of a {@link ProbitBart}. Its leaves are N(0, &tau;^2), with &tau; = 3 / (2 sqrt(trees)). A node at depth d splits with
 * chance 0.95 / (1 + d)^2, if a cut remains. An update proposes to grow a leaf or to prune a pair, and redraws the leaves.
 */
final class BartTree {
    private static final double LEAF_VARIANCE = 9.0 / (4 * ProbitBart.TREES);

    private final int[][] bins;
    private final int training;
    private final Variates random;
    private final List<Node> leaves = new ArrayList<>();

    /** The nodes whose children are both leaves. */
    private final List<Split> twigs = new ArrayList<>();

    private final Node[] leafOf;

    private static final class Node {
        final @Nullable Split parent;
        final int depth;

        /** For each column, the cuts that remain: from the first up to, but without, the second. */
        final int[] lowest;

        final int[] highest;
        final int[] open;
        int count;
        double value;
        double sum;
        double change;

        Node(@Nullable Split parent, int[] lowest, int[] highest) {
            this.parent = parent;
            this.lowest = lowest;
            this.highest = highest;
            depth = parent == null ? 0 : parent.node.depth + 1;
            int[] columns = new int[lowest.length];
            int remaining = 0;
            for (int j = 0; j < columns.length; j++) {
                columns[remaining] = j;
                remaining += lowest[j] < highest[j] ? 1 : 0;
            }
            open = Arrays.copyOf(columns, remaining);
        }

        double splitChance() {
            return open.length == 0 ? 0 : 0.95 / ((1.0 + depth) * (1 + depth));
        }

        /** The log marginal likelihood of its residuals. */
        double score() {
            double spread = 1 + count * LEAF_VARIANCE;
            return (LEAF_VARIANCE * sum * sum / spread - PortableMath.log(spread)) / 2;
        }
    }

    private static final class Split {
        final Node node;
        final Node left;
        final Node right;

        Split(Node node, int column, int cut) {
            this.node = node;
            int[] below = node.highest.clone();
            int[] above = node.lowest.clone();
            below[column] = cut;
            above[column] = cut + 1;
            left = new Node(this, node.lowest, below);
            right = new Node(this, above, node.highest);
        }

        /** The odds of growing it, from a tree with this many leaves into one with this many twigs. */
        double odds(int leaves, int twigs) {
            return PortableMath.exp(left.score() + right.score() - node.score())
                    * node.splitChance()
                    * (1 - left.splitChance())
                    * (1 - right.splitChance())
                    / (1 - node.splitChance())
                    * leaves
                    / twigs;
        }
    }

    /** A patient's bin is the number of cuts below their value. Rows after the training ones only follow the tree. */
    BartTree(int[][] bins, int[] cuts, int training, int rows, Variates random) {
        this.bins = bins;
        this.training = training;
        this.random = random;
        Node root = new Node(null, new int[cuts.length], cuts);
        root.count = training;
        leaves.add(root);
        leafOf = new Node[rows];
        Arrays.fill(leafOf, root);
    }

    /** The residuals are those of all trees together, before and after. */
    void update(double[] residuals) {
        for (Node leaf : leaves) {
            leaf.sum = leaf.count * leaf.value;
        }
        for (int i = 0; i < training; i++) {
            leafOf[i].sum += residuals[i];
        }
        if (random.below(2) == 0) {
            grow(leaves.get(random.below(leaves.size())), residuals);
        } else if (!twigs.isEmpty()) {
            prune(twigs.get(random.below(twigs.size())), residuals);
        }
        for (Node leaf : leaves) {
            double variance = LEAF_VARIANCE / (1 + leaf.count * LEAF_VARIANCE);
            double value = variance * leaf.sum + Math.sqrt(variance) * random.normal();
            leaf.change = value - leaf.value;
            leaf.value = value;
        }
        for (int i = 0; i < leafOf.length; i++) {
            residuals[i] -= leafOf[i].change;
        }
    }

    private void grow(Node leaf, double[] residuals) {
        if (leaf.open.length == 0) {
            return;
        }
        int column = leaf.open[random.below(leaf.open.length)];
        int cut = leaf.lowest[column] + random.below(leaf.highest[column] - leaf.lowest[column]);
        int[] bin = bins[column];
        int count = 0;
        double sum = 0;
        for (int i = 0; i < training; i++) {
            int goesLeft = (leafOf[i] == leaf ? 1 : 0) & ((bin[i] - cut - 1) >>> 31);
            count += goesLeft;
            sum += goesLeft * residuals[i];
        }
        if (count == 0 || count == leaf.count) {
            return;
        }
        Split split = new Split(leaf, column, cut);
        split.left.count = count;
        split.left.sum = sum + count * leaf.value;
        split.right.count = leaf.count - count;
        split.right.sum = leaf.sum - split.left.sum;
        if (random.uniform() < split.odds(leaves.size(), twigs.size() + (twigs.contains(leaf.parent) ? 0 : 1))) {
            split.left.value = leaf.value;
            split.right.value = leaf.value;
            twigs.remove(leaf.parent);
            twigs.add(split);
            leaves.remove(leaf);
            leaves.addAll(List.of(split.left, split.right));
            for (int i = 0; i < leafOf.length; i++) {
                if (leafOf[i] == leaf) {
                    leafOf[i] = bin[i] <= cut ? split.left : split.right;
                }
            }
        }
    }

    private void prune(Split split, double[] residuals) {
        Node node = split.node;
        node.sum = split.left.sum + split.right.sum;
        if (random.uniform() * split.odds(leaves.size() - 1, twigs.size()) < 1) {
            node.value = 0;
            twigs.remove(split);
            leaves.removeAll(List.of(split.left, split.right));
            leaves.add(node);
            if (node.parent != null && leaves.containsAll(List.of(node.parent.left, node.parent.right))) {
                twigs.add(node.parent);
            }
            for (int i = 0; i < leafOf.length; i++) {
                if (leafOf[i].parent == split) {
                    residuals[i] += leafOf[i].value;
                    leafOf[i] = node;
                }
            }
        }
    }
}

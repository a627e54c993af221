package org.opchar.core.data;

import java.util.Arrays;
import org.opchar.core.Internal;

/** Numbers distinct rows by first appearance. A hash table with open addressing and no object per row. */
@Internal
public final class RowIndex {
    private static final int MOST_BITS = 8;

    private final int width;

    /** For each row of zeros and ones that has occurred, one more than its number. */
    private final int[] byBits;

    private double[] rows;
    private int[] slots = new int[64];
    private int count;

    public RowIndex(int width) {
        this.width = width;
        byBits = new int[width <= MOST_BITS ? 1 << width : 0];
        rows = new double[slots.length / 4 * width];
    }

    /** The number of each of the columns' first rows. */
    public static int[] number(double[][] columns, int rows) {
        RowIndex index = new RowIndex(columns.length);
        int[] numbers = new int[rows];
        for (int row = 0; row < rows && columns.length > 0; row++) {
            int at = index.reserve();
            for (int j = 0; j < columns.length; j++) {
                index.rows[at + j] = columns[j][row] + 0.0;
            }
            numbers[row] = index.enter();
        }
        return numbers;
    }

    /** For each number that occurs before {@code end}, the first row that has it. */
    public static int[] firsts(int[] numbers, int end) {
        int[] firsts = new int[end];
        int count = 0;
        for (int row = 0; row < end; row++) {
            if (numbers[row] == count) {
                firsts[count++] = row;
            }
        }
        return Arrays.copyOf(firsts, count);
    }

    /** For each number that occurs before {@code end}, the rows that have it. */
    public static int[][] members(int[] numbers, int end) {
        int[] sizes = new int[firsts(numbers, end).length];
        for (int row = 0; row < end; row++) {
            sizes[numbers[row]]++;
        }
        int[][] members = new int[sizes.length][];
        Arrays.setAll(members, number -> new int[sizes[number]]);
        for (int row = end - 1; row >= 0; row--) {
            members[numbers[row]][--sizes[numbers[row]]] = row;
        }
        return members;
    }

    /** The number of a patient's covariates. */
    public int find(Cohort study, int patient) {
        int at = reserve();
        for (int j = 0; j < width; j++) {
            rows[at + j] = study.covariate(j, patient) + 0.0;
        }
        return enter();
    }

    /** The numbers of a study's patients, from {@code start} on. Rows of a few zeros and ones are looked up without hashing. */
    public void findAll(Cohort study, int[] numbers, int start) {
        for (int i = 0; i < study.size(); i++) {
            int bits = 0;
            boolean binary = width <= MOST_BITS;
            for (int j = 0; j < width && binary; j++) {
                double value = study.covariate(j, i);
                binary = value * (value - 1) == 0;
                bits = 2 * bits + (int) value;
            }
            if (binary && byBits[bits] == 0) {
                byBits[bits] = find(study, i) + 1;
            }
            numbers[start + i] = binary ? byBits[bits] - 1 : find(study, i);
        }
    }

    public int count() {
        return count;
    }

    /** One column of the distinct rows. */
    public double[] column(int j) {
        double[] column = new double[count];
        for (int row = 0; row < count; row++) {
            column[row] = rows[row * width + j];
        }
        return column;
    }

    /** A row is written in the next free place, and stays only if it is new. */
    private int reserve() {
        if (4 * count == slots.length) {
            slots = new int[4 * slots.length];
            rows = Arrays.copyOf(rows, slots.length / 4 * width);
            for (int row = 0; row < count; row++) {
                slots[slotOf(row)] = row + 1;
            }
        }
        return count * width;
    }

    private int enter() {
        int slot = slotOf(count);
        if (slots[slot] == 0) {
            slots[slot] = ++count;
        }
        return slots[slot] - 1;
    }

    private int slotOf(int row) {
        long hash = 0;
        for (int j = 0; j < width; j++) {
            long bits = Double.doubleToRawLongBits(rows[row * width + j]);
            hash = (hash + (bits ^ (bits >>> 32))) * 0x9e3779b97f4a7c15L;
        }
        int slot = (int) (hash >>> 33) & (slots.length - 1);
        while (slots[slot] != 0 && !equal(slots[slot] - 1, row)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean equal(int a, int b) {
        for (int j = 0; j < width; j++) {
            if (rows[a * width + j] != rows[b * width + j]) {
                return false;
            }
        }
        return true;
    }
}

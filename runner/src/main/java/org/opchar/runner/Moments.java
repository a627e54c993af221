package org.opchar.runner;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/**
 * Sums of the first two or four powers of some values. Squares are exact and higher powers have 106 bits, so a large
 * mean costs the variance no digits, and equal values have a variance of exactly 0.
 */
final class Moments {
    private static final MathContext DIGITS = MathContext.DECIMAL128;

    private final ErrorFreeSum[] powers;
    private long count;

    private Moments(int order) {
        powers = new ErrorFreeSum[order];
        Arrays.setAll(powers, power -> new ErrorFreeSum());
    }

    static Moments ofTwo() {
        return new Moments(2);
    }

    static Moments ofFour() {
        return new Moments(4);
    }

    /** NaN stands for no value, and is passed over. */
    void add(double value) {
        if (Double.isNaN(value)) {
            return;
        }
        count++;
        DD square = DD.ofSquare(value);
        powers[0].add(value);
        add(powers[1], square);
        if (powers.length > 2) {
            add(powers[2], square.multiply(value));
            add(powers[3], square.square());
        }
    }

    void merge(Moments other) {
        count += other.count;
        for (int power = 0; power < powers.length; power++) {
            powers[power].merge(other.powers[power]);
        }
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(Math.toIntExact(count));
        for (ErrorFreeSum power : powers) {
            power.write(out);
        }
    }

    void read(DataInput in) throws IOException {
        count += in.readInt();
        for (ErrorFreeSum power : powers) {
            power.read(in);
        }
    }

    long count() {
        return count;
    }

    /** The mean, with MCSE sd / sqrt(n). */
    MonteCarloEstimate mean() {
        return count == 0
                ? MonteCarloEstimate.UNKNOWN
                : new MonteCarloEstimate(ratio(powers[0].value(), n()), Math.sqrt(variance() / count), count);
    }

    /** With divisor n - 1; NaN for fewer than two values. */
    double variance() {
        return count < 2
                ? Double.NaN
                : Math.max(0, ratio(scaledSquares(), n().multiply(BigDecimal.valueOf(count - 1))));
    }

    /** The variance, with MCSE sd((x - mean)^2) / sqrt(n), which does not assume normal values. */
    MonteCarloEstimate varianceWithError() {
        double variance = variance();
        if (count < 3 || variance == 0) {
            return new MonteCarloEstimate(variance, count < 3 ? Double.NaN : 0, count);
        }
        BigDecimal n = n();
        BigDecimal s1 = powers[0].value();
        // n^3 times the sum of (x - mean)^4.
        BigDecimal fourth = n.pow(3)
                .multiply(powers[3].value())
                .subtract(BigDecimal.valueOf(4).multiply(n.pow(2)).multiply(s1).multiply(powers[2].value()))
                .add(BigDecimal.valueOf(6).multiply(n).multiply(s1.pow(2)).multiply(powers[1].value()))
                .subtract(BigDecimal.valueOf(3).multiply(s1.pow(4)));
        double squaredError =
                ratio(fourth.subtract(scaledSquares().pow(2)), n.pow(4).multiply(BigDecimal.valueOf(count - 1)));
        return new MonteCarloEstimate(variance, Math.sqrt(Math.max(0, squaredError)), count);
    }

    /** n times the sum of (x - mean)^2. */
    private BigDecimal scaledSquares() {
        return n().multiply(powers[1].value()).subtract(powers[0].value().pow(2));
    }

    private BigDecimal n() {
        return BigDecimal.valueOf(count);
    }

    /** Through text, because {@code BigDecimal.doubleValue} rounds correctly only in newer JVMs. */
    private static double ratio(BigDecimal top, BigDecimal bottom) {
        return Double.parseDouble(top.round(DIGITS).divide(bottom, DIGITS).toString());
    }

    private static void add(ErrorFreeSum sum, DD value) {
        sum.add(value.hi());
        sum.add(value.lo());
    }
}

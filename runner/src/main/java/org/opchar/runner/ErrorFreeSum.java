package org.opchar.runner;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * The exact sum of up to 2^31 doubles, as a fixed-point number in base 2^32. Each digit has a long to itself, so
 * additions never carry, and only the digits in use are stored.
 */
final class ErrorFreeSum {
    private static final long DIGIT = 0xffffffffL;
    /** A double is its 53-bit mantissa times 2 to the power of its stored exponent minus this. */
    private static final int BIAS = 1075;

    private long[] digits = {};
    private int lowest;

    void add(double value) {
        if (value == 0) {
            return;
        }
        long bits = Double.doubleToRawLongBits(value);
        int stored = (int) (bits >>> 52) & 0x7ff;
        if (stored == 0x7ff) {
            throw new ArithmeticException("a result is too large to tally");
        }
        long magnitude = (bits & ((1L << 52) - 1)) | (stored == 0 ? 0 : 1L << 52);
        long sign = bits >> 63;
        long mantissa = (magnitude ^ sign) - sign;
        int exponent = Math.max(stored, 1);
        int shift = exponent & 31;
        int at = reach(exponent >> 5, (exponent >> 5) + 3);
        long upper = mantissa >> (32 - shift);
        digits[at] += (mantissa << shift) & DIGIT;
        digits[at + 1] += upper & DIGIT;
        digits[at + 2] += upper >> 32;
    }

    void merge(ErrorFreeSum other) {
        if (other.digits.length > 0) {
            int at = reach(other.lowest, other.lowest + other.digits.length);
            for (int i = 0; i < other.digits.length; i++) {
                digits[at + i] = Math.addExact(digits[at + i], other.digits[i]);
            }
        }
    }

    /** Carries first, which makes the number about half as long. */
    void write(DataOutput out) throws IOException {
        BigInteger sum = carried();
        int zeros = Math.max(0, sum.getLowestSetBit()) / 32;
        byte[] bytes = sum.shiftRight(32 * zeros).toByteArray();
        out.writeByte(lowest + zeros);
        out.writeShort(bytes.length);
        out.write(bytes);
    }

    /** Adds a sum that {@link #write} stored. */
    void read(DataInput in) throws IOException {
        int from = in.readUnsignedByte();
        byte[] bytes = new byte[in.readUnsignedShort()];
        if (bytes.length == 0) {
            throw new IOException("a sum has no digits");
        }
        in.readFully(bytes);
        BigInteger sum = new BigInteger(bytes);
        if (sum.signum() != 0) {
            int count = sum.bitLength() / 32 + 1;
            int at = reach(from, from + count);
            for (int i = 0; i < count; i++) {
                // In two's complement, only the highest digit has a sign.
                long digit = sum.shiftRight(32 * i).intValue();
                digits[at + i] = Math.addExact(digits[at + i], i < count - 1 ? digit & DIGIT : digit);
            }
        }
    }

    private BigInteger carried() {
        BigInteger sum = BigInteger.ZERO;
        for (int i = digits.length - 1; i >= 0; i--) {
            sum = sum.shiftLeft(32).add(BigInteger.valueOf(digits[i]));
        }
        return sum;
    }

    BigDecimal value() {
        BigInteger sum = carried();
        if (sum.signum() == 0) {
            return BigDecimal.ZERO;
        }
        int zeros = sum.getLowestSetBit();
        int power = 32 * lowest - BIAS + zeros;
        BigInteger odd = sum.shiftRight(zeros);
        return power >= 0
                ? new BigDecimal(odd.shiftLeft(power))
                : new BigDecimal(odd.multiply(BigInteger.valueOf(5).pow(-power)), -power);
    }

    /** Makes room for the digits from {@code from} up to {@code to}, and returns where the first is stored. */
    private int reach(int from, int to) {
        if (from < lowest || to > lowest + digits.length) {
            widen(from, to);
        }
        return from - lowest;
    }

    private void widen(int from, int to) {
        if (digits.length == 0) {
            lowest = from;
        }
        int start = Math.min(from, lowest);
        long[] wider = new long[Math.max(to, lowest + digits.length) - start];
        System.arraycopy(digits, 0, wider, lowest - start, digits.length);
        digits = wider;
        lowest = start;
    }
}

package org.opchar.scenarios.expression;

import org.opchar.core.numerics.PortableMath;

/** The operators and functions. NaN in gives NaN out, except in the branch of an {@code if} that is not taken. */
public enum Operator {
    ADD("+", 2),
    SUBTRACT("-", 2),
    MULTIPLY("*", 2),
    DIVIDE("/", 2),
    POWER("^", 2),
    NEGATE("-", 1),
    LESS("<", 2),
    AT_MOST("<=", 2),
    GREATER(">", 2),
    AT_LEAST(">=", 2),
    EQUAL("==", 2),
    UNEQUAL("!=", 2),
    AND("&", 2),
    OR("|", 2),
    NOT("!", 1),
    IF("if", 3),
    EXPIT("expit", 1),
    LOGIT("logit", 1),
    EXP("exp", 1),
    LOG("log", 1),
    SQRT("sqrt", 1),
    ABS("abs", 1),
    MIN("min", 2),
    MAX("max", 2),
    ROUND("round", 1);

    private final String symbol;
    private final int arity;

    Operator(String symbol, int arity) {
        this.symbol = symbol;
        this.arity = arity;
    }

    String symbol() {
        return symbol;
    }

    int arity() {
        return arity;
    }

    boolean isFunction() {
        return Character.isLetter(symbol.charAt(0));
    }

    /** Whether the result is always 0 or 1. */
    public boolean isLogical() {
        return switch (this) {
            case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL, AND, OR, NOT -> true;
            default -> false;
        };
    }

    /** Applies the operator to columns of equal length; those beyond its arity are ignored. */
    double[] apply(double[] a, double[] b, double[] c) {
        double[] result = new double[a.length];
        // The commonest operators have loops of their own, which the compiler can vectorise.
        switch (this) {
            case ADD -> {
                for (int i = 0; i < result.length; i++) {
                    result[i] = a[i] + b[i];
                }
            }
            case SUBTRACT -> {
                for (int i = 0; i < result.length; i++) {
                    result[i] = a[i] - b[i];
                }
            }
            case MULTIPLY -> {
                for (int i = 0; i < result.length; i++) {
                    result[i] = a[i] * b[i];
                }
            }
            case EQUAL -> {
                for (int i = 0; i < result.length; i++) {
                    result[i] = Double.isNaN(a[i]) || Double.isNaN(b[i]) ? Double.NaN : isSame(a[i], b[i]);
                }
            }
            case IF -> {
                for (int i = 0; i < result.length; i++) {
                    long test = isSame(a[i], 0) - 1L;
                    long bits = (Double.doubleToRawLongBits(b[i]) & test) | (Double.doubleToRawLongBits(c[i]) & ~test);
                    result[i] = Double.isNaN(a[i]) ? Double.NaN : Double.longBitsToDouble(bits);
                }
            }
            case EXPIT -> {
                for (int i = 0; i < result.length; i++) {
                    result[i] = PortableMath.expit(a[i]);
                }
            }
            default -> {
                for (int i = 0; i < result.length; i++) {
                    result[i] = apply(a[i], b[i], c[i]);
                }
            }
        }
        return result;
    }

    /** The sum or product of a column and one number, which spares filling a column with it. */
    double[] withNumber(double[] column, double number) {
        double[] result = new double[column.length];
        if (this == ADD) {
            for (int i = 0; i < result.length; i++) {
                result[i] = column[i] + number;
            }
        } else {
            for (int i = 0; i < result.length; i++) {
                result[i] = column[i] * number;
            }
        }
        return result;
    }

    /** 1 if two numbers are equal, and else 0, without a branch that random categories would mispredict. */
    private static int isSame(double a, double b) {
        return Long.numberOfLeadingZeros(Double.doubleToRawLongBits(a + 0.0) ^ Double.doubleToRawLongBits(b + 0.0))
                >>> 6;
    }

    double apply(double a, double b, double c) {
        if (Double.isNaN(a) || (arity == 2 && Double.isNaN(b))) {
            return Double.NaN;
        }
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> StrictMath.pow(a, b);
            case NEGATE -> -a;
            case LESS -> a < b ? 1 : 0;
            case AT_MOST -> a <= b ? 1 : 0;
            case GREATER -> a > b ? 1 : 0;
            case AT_LEAST -> a >= b ? 1 : 0;
            case EQUAL -> a == b ? 1 : 0;
            case UNEQUAL -> a != b ? 1 : 0;
            case AND -> a != 0 && b != 0 ? 1 : 0;
            case OR -> a != 0 || b != 0 ? 1 : 0;
            case NOT -> a == 0 ? 1 : 0;
            case IF -> a != 0 ? b : c;
            case EXPIT -> PortableMath.expit(a);
            case LOGIT -> PortableMath.log(a / (1 - a));
            case EXP -> PortableMath.exp(a);
            case LOG -> PortableMath.log(a);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case ROUND -> Math.abs(a) < 0x1p52 ? Math.copySign((double) Math.round(Math.abs(a)), a) : a;
        };
    }
}

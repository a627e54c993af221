package org.opchar.scenarios.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Expression.Call;
import org.opchar.scenarios.source.Limits;

/** Parses an expression with R's precedence: {@code |}, {@code &}, {@code !}, comparisons, + and -, * and /, signs, ^. */
final class Parser {
    static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_.]*+";
    private static final Pattern TOKEN =
            Pattern.compile("(?:\\d[\\d_]*+\\.?+[\\d_]*+|\\.\\d++)(?:[eE][+-]?+\\d++|%(?!%))?+|" + NAME
                    + "|'(?:[^']++|'')*+'|\"(?:[^\"]++|\"\")*+\"|`(?:[^`]++|``)++`" + "|[<>=!]=|&&|\\|\\||\\S");

    private static final Pattern EQUALS_SIGN = Pattern.compile("\\s*+=(?!=)");

    private final String text;
    private final String owner;
    private final Matcher matcher;
    private String token = "";
    private int position;
    private int tokens;
    private int depth;
    private int draws;

    private Parser(String text, String owner) {
        this.text = text;
        this.owner = owner;
        matcher = TOKEN.matcher(
                text.replace('−', '-').replace('–', '-').replace('×', '*').replaceAll("(?<=\\d) %(?!%)", "% "));
    }

    /** {@code owner} is the name of what the expression defines, and keys the streams of its draws. */
    static Expression parse(String text, String owner) {
        Parser parser = new Parser(text, owner);
        parser.advance();
        Expression expression = parser.either();
        if (!parser.token.isEmpty()) {
            throw parser.unexpected(parser.token.equals("=") ? "an operator (== tests equality)" : "an operator");
        }
        return expression;
    }

    private Expression either() {
        return chain(this::both, Operator.OR);
    }

    private Expression both() {
        return chain(this::negation, Operator.AND);
    }

    private Expression negation() {
        return accept("!") ? new Call(Operator.NOT, List.of(nested(this::negation))) : comparison();
    }

    private Expression comparison() {
        Expression left = sum();
        Operator operator = acceptComparison();
        if (operator == null) {
            return left;
        }
        Expression right = sum();
        if (acceptComparison() != null) {
            throw new InputException("comparisons cannot be chained; write a < x & x < b");
        }
        return new Call(operator, List.of(left, right));
    }

    private @Nullable Operator acceptComparison() {
        return acceptAny(
                Operator.LESS, Operator.AT_MOST, Operator.GREATER, Operator.AT_LEAST, Operator.EQUAL, Operator.UNEQUAL);
    }

    private Expression sum() {
        return chain(this::product, Operator.ADD, Operator.SUBTRACT);
    }

    private Expression product() {
        return chain(this::signed, Operator.MULTIPLY, Operator.DIVIDE);
    }

    private Expression signed() {
        if (accept("-")) {
            return new Call(Operator.NEGATE, List.of(nested(this::signed)));
        }
        if (accept("+")) {
            return nested(this::signed);
        }
        Expression base = operand();
        return accept("^") ? new Call(Operator.POWER, List.of(base, nested(this::signed))) : base;
    }

    private Expression operand() {
        if (accept("(")) {
            Expression inner = nested(this::either);
            expect(")", "')'");
            return inner;
        }
        if (isQuoted()) {
            boolean isName = token.startsWith("`");
            String inside = unquoted();
            advance();
            return isName ? new Expression.Name(inside) : new Expression.Label(inside);
        }
        String word = token;
        OptionalDouble number = Numbers.typed(word);
        if (number.isEmpty() && !word.matches(NAME)) {
            throw unexpected("a number, a name or '('");
        }
        advance();
        if (number.isPresent()) {
            return new Expression.Constant(number.getAsDouble());
        }
        if (!accept("(")) {
            return new Expression.Name(word);
        }
        List<Expression> arguments = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        boolean takesLabels = Keywords.find(Distribution.class, word)
                .filter(Distribution::isCategory)
                .isPresent();
        if (!accept(")")) {
            do {
                if (takesLabels && isBeforeEqualsSign()) {
                    labels.add(isQuoted() ? unquoted() : token);
                    advance();
                    advance();
                }
                arguments.add(nested(this::either));
            } while (accept(","));
            expect(")", token.equals("=") ? "',' or ')' (arguments go by position, without names)" : "',' or ')'");
        }
        if (!labels.isEmpty() && (labels.stream().distinct().count() != arguments.size() || labels.contains(""))) {
            throw new InputException("give every category of " + word + " a name of its own, or none");
        }
        return call(word, List.copyOf(arguments), List.copyOf(labels));
    }

    private boolean isQuoted() {
        return token.length() > 1 && "'\"`".contains(token.substring(0, 1));
    }

    /** From the text as it was typed, since a name may hold a dash that would otherwise be a minus. */
    private String unquoted() {
        String quote = token.substring(0, 1);
        return text.substring(position + 1, position + token.length() - 1).replace(quote + quote, quote);
    }

    private boolean isBeforeEqualsSign() {
        return EQUALS_SIGN
                .matcher(text)
                .region(position + token.length(), text.length())
                .lookingAt();
    }

    private Expression call(String name, List<Expression> arguments, List<String> labels) {
        Distribution distribution = Keywords.find(Distribution.class, name).orElse(null);
        if (distribution != null) {
            if (!distribution.takes(arguments.size())) {
                throw new InputException(
                        "write " + distribution.signature() + "; found " + Names.count(arguments.size(), "argument"));
            }
            if (arguments.size() > Limits.LEVELS) {
                throw new InputException(Limits.passed(name, Limits.LEVELS, "level"));
            }
            return new Expression.Draw(distribution, arguments, RandomStream.key(owner + "#" + draws++), labels);
        }
        List<String> known = new ArrayList<>(Keywords.all(Distribution.class));
        for (Operator function : Operator.values()) {
            if (function.symbol().equals(name)) {
                return apply(function, arguments);
            }
            if (function.isFunction()) {
                known.add(function.symbol());
            }
        }
        throw new InputException(Names.unknown("function", name, known));
    }

    private static Expression apply(Operator function, List<Expression> arguments) {
        if (function.arity() == 2 && arguments.size() >= 2) {
            return arguments.stream()
                    .reduce((a, b) -> new Call(function, List.of(a, b)))
                    .orElseThrow();
        }
        if (arguments.size() != function.arity()) {
            throw new InputException(function.symbol() + " takes " + (function.arity() == 2 ? "at least " : "")
                    + Names.count(function.arity(), "argument") + ", but has " + arguments.size());
        }
        return new Call(function, arguments);
    }

    private Expression chain(Supplier<Expression> operand, Operator... operators) {
        Expression left = operand.get();
        for (Operator operator = acceptAny(operators); operator != null; operator = acceptAny(operators)) {
            left = new Call(operator, List.of(left, operand.get()));
        }
        return left;
    }

    private Expression nested(Supplier<Expression> rule) {
        if (++depth > Limits.EXPRESSION_DEPTH) {
            throw new InputException(
                    "the expression is nested more than " + Limits.EXPRESSION_DEPTH + " deep, which is the limit");
        }
        Expression expression = rule.get();
        depth--;
        return expression;
    }

    private @Nullable Operator acceptAny(Operator... operators) {
        for (Operator operator : operators) {
            if (accept(operator.symbol()) || accept(operator.symbol().repeat(2))) {
                return operator;
            }
        }
        return null;
    }

    private boolean accept(String symbol) {
        if (!token.equals(symbol)) {
            return false;
        }
        advance();
        return true;
    }

    private void expect(String symbol, String description) {
        if (!accept(symbol)) {
            throw unexpected(description);
        }
    }

    private void advance() {
        if (++tokens > Limits.EXPRESSION_TOKENS) {
            throw new InputException("the expression has over " + Limits.EXPRESSION_TOKENS
                    + " names, numbers and signs, which is the limit");
        }
        boolean found = matcher.find();
        token = found ? matcher.group() : "";
        position = found ? matcher.start() : text.length();
    }

    private InputException unexpected(String expected) {
        String found = token.isEmpty() ? "the end" : Excerpt.quoted(token) + " at character " + (position + 1);
        return new InputException("expected " + expected + ", but found " + found + " of "
                + Excerpt.around(text, position) + Numbers.commaAdvice(text));
    }
}

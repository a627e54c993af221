package org.opchar.core.analysis;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.opchar.core.method.Options;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;

/** Reads and prints the values of options. A list is a|b or a,b, the empty list is none, and an empty optional is auto. */
final class OptionValues {
    private static final String AUTO = "auto";
    private static final String NONE = "none";

    private OptionValues() {}

    static Object parse(Type type, String name, String text) {
        if (type instanceof ParameterizedType generic) {
            Type inner = generic.getActualTypeArguments()[0];
            if (generic.getRawType().equals(Optional.class)) {
                return text.equals(AUTO) ? Optional.empty() : Optional.of(parse(inner, name, text));
            }
            if (generic.getRawType().equals(List.class)) {
                return parseList(inner, name, text);
            }
        }
        if (type.equals(double.class) || type.equals(Double.class)) {
            return number(name, text);
        }
        if (type.equals(int.class)) {
            return wholeNumber(name, text);
        }
        if (type.equals(boolean.class) || type.equals(Boolean.class)) {
            if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
                throw new InputException(name + " must be true or false, but is " + Excerpt.quoted(text));
            }
            return text.equalsIgnoreCase("true");
        }
        if (type.equals(String.class)) {
            return text;
        }
        if (type instanceof Class<?> plain && plain.isEnum()) {
            return Keywords.parse(plain, text);
        }
        if (type instanceof Class<?> plain && plain.isRecord()) {
            return OptionRecords.construct(plain, new Class<?>[] {String.class}, text);
        }
        throw new IllegalStateException("option " + name + " has the unsupported type " + type);
    }

    static List<Object> parseList(Type itemType, String name, String text) {
        return text.equals(NONE) || text.isBlank()
                ? List.of()
                : Arrays.stream(text.split("[|,]", -1))
                        .map(item -> parse(itemType, name, item.strip()))
                        .toList();
    }

    static String print(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(OptionValues::print).orElse(AUTO);
        }
        if (value instanceof List<?> list) {
            return list.isEmpty()
                    ? NONE
                    : list.stream().map(OptionValues::print).collect(Collectors.joining("|"));
        }
        if (value instanceof Double number) {
            return Numbers.exact(number);
        }
        return value instanceof Enum<?> constant ? Keywords.of(constant) : value.toString();
    }

    static List<String> words(Type type) {
        if (type instanceof ParameterizedType generic) {
            return words(generic.getActualTypeArguments()[0]);
        }
        if (type.equals(boolean.class) || type.equals(Boolean.class)) {
            return List.of("true", "false");
        }
        return type instanceof Class<?> plain && plain.isEnum() ? Keywords.all(plain) : List.of();
    }

    static boolean holdsNumbers(Type type) {
        return type instanceof ParameterizedType generic
                ? holdsNumbers(generic.getActualTypeArguments()[0])
                : List.<Type>of(double.class, Double.class, int.class).contains(type);
    }

    static double number(String name, String text) {
        return Numbers.typed(text)
                .orElseThrow(() -> new InputException(name + " must be a number, but is " + Excerpt.quoted(text)));
    }

    static int wholeNumber(String name, String text) {
        double value = number(name, text);
        Options.require(value == (int) value, name, "a whole number", value);
        return (int) value;
    }
}

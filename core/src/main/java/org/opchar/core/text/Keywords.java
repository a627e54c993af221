package org.opchar.core.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Enum constants as users write them: {@code RISK_DIFFERENCE} is {@code risk_difference}. */
public final class Keywords {
    private Keywords() {}

    /** Marks an enum whose words are joined by hyphens. */
    public interface Hyphenated {}

    public static String of(Enum<?> constant) {
        String word = constant.name().toLowerCase(Locale.ROOT);
        return constant instanceof Hyphenated ? word.replace('_', '-') : word;
    }

    public static List<String> all(Class<?> type) {
        return Arrays.stream(type.getEnumConstants())
                .map(constant -> of((Enum<?>) constant))
                .toList();
    }

    public static <E> Optional<E> find(Class<E> type, String word) {
        int index = all(type).indexOf(word);
        return index < 0 ? Optional.empty() : Optional.of(type.getEnumConstants()[index]);
    }

    /** The constant called {@code word} in any letter case, or an {@link InputException} that suggests one. */
    public static <E> E parse(Class<E> type, String word) {
        return find(type, word.toLowerCase(Locale.ROOT))
                .orElseThrow(() -> new InputException(Names.unknown("value", word, all(type))));
    }
}

package org.opchar.core.analysis;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.opchar.core.method.Added;
import org.opchar.core.method.Option;
import org.opchar.core.text.InputException;

/** Reads and sets the components of an options record by the names that users write. */
public final class OptionRecords {
    private OptionRecords() {}

    /** One option with its present value, and the words that it takes, if it takes only certain ones. */
    public record Entry(String name, String value, String meaning, List<String> words) {
        /** Whether it has no default, which its meaning then says first. */
        public boolean isRequired() {
            return meaning.startsWith("required");
        }
    }

    static List<Entry> describe(Record options) {
        if (options instanceof NamedOptions named) {
            return named.describe();
        }
        List<Entry> entries = new ArrayList<>();
        for (RecordComponent component : options.getClass().getRecordComponents()) {
            Option about = component.getAnnotation(Option.class);
            entries.add(new Entry(
                    name(component),
                    OptionValues.print(read(options, component)),
                    about == null ? "" : about.value(),
                    OptionValues.words(component.getGenericType())));
        }
        return entries;
    }

    /** A copy of {@code options} in which the option {@code name} is read from {@code text}. */
    @SuppressWarnings("unchecked") // A record's constructor returns its own class.
    static <O extends Record> O with(O options, String name, String text) {
        if (options instanceof NamedOptions named) {
            return (O) named.with(name, text);
        }
        RecordComponent[] components = options.getClass().getRecordComponents();
        Class<?>[] types = new Class<?>[components.length];
        Object[] values = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            types[i] = components[i].getType();
            values[i] = name(components[i]).equals(name)
                    ? OptionValues.parse(components[i].getGenericType(), name, text)
                    : read(options, components[i]);
        }
        return (O) construct(options.getClass(), types, values);
    }

    static Object construct(Class<?> type, Class<?>[] types, Object... values) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(types);
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof IllegalArgumentException invalid) {
                throw new InputException(String.valueOf(invalid.getMessage()), invalid);
            }
            throw new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot construct " + type, e);
        }
    }

    static boolean isAdded(Record options, String name) {
        return Arrays.stream(options.getClass().getRecordComponents())
                .anyMatch(component -> name(component).equals(name) && component.isAnnotationPresent(Added.class));
    }

    static boolean takesNumbers(Record options, String name) {
        if (options instanceof NamedOptions named) {
            return named.takesNumbers(name);
        }
        return Arrays.stream(options.getClass().getRecordComponents())
                .anyMatch(component -> name(component).equals(name)
                        && (component.getType() == String.class
                                || OptionValues.holdsNumbers(component.getGenericType())));
    }

    /** The option's own name, if {@code name} is its synonym. */
    static String resolve(Record options, String name) {
        for (RecordComponent component : options.getClass().getRecordComponents()) {
            Option about = component.getAnnotation(Option.class);
            if (about != null && !name.isEmpty() && about.synonym().equals(name)) {
                return name(component);
            }
        }
        return name;
    }

    private static String name(RecordComponent component) {
        return component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
    }

    private static Object read(Record options, RecordComponent component) {
        try {
            var accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(options);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read " + component, e);
        }
    }
}

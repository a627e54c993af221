package org.opchar.core.method;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;

/** Reads and sets the components of an options record by the names that users write. */
public final class Options {
    private Options() {}

    /** One option with its present value. */
    public record Entry(String name, String value, String meaning) {}

    /** For the constructors of options records. Write {@code valid} so that NaN makes it false. */
    public static void require(boolean valid, String name, String expected, double value) {
        if (!valid) {
            throw new InputException(name + " must be " + expected + ", but is " + Numbers.format(value));
        }
    }

    /** An option's times, which name quantities, and so come once each. */
    public static List<Double> times(List<Double> times) {
        times.forEach(time -> require(time > 0, "times", "above 0", time));
        return times.stream().distinct().toList();
    }

    static List<Entry> describe(Record options) {
        List<Entry> entries = new ArrayList<>();
        for (RecordComponent component : options.getClass().getRecordComponents()) {
            Option about = component.getAnnotation(Option.class);
            entries.add(new Entry(
                    name(component), OptionValues.print(read(options, component)), about == null ? "" : about.value()));
        }
        return entries;
    }

    /** A copy of {@code options} in which the option {@code name} is read from {@code text}. */
    @SuppressWarnings("unchecked") // A record's constructor returns its own class.
    static <O extends Record> O with(O options, String name, String text) {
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

    static boolean takesNumbers(Record options, String name) {
        return Arrays.stream(options.getClass().getRecordComponents())
                .anyMatch(component -> name(component).equals(name)
                        && (component.getType() == String.class
                                || OptionValues.holdsNumbers(component.getGenericType())));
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

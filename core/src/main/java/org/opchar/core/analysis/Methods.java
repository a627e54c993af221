package org.opchar.core.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import org.opchar.core.method.Method;
import org.opchar.core.method.Traits;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Term;

/** The methods that a study may name: the built-in ones, then any of the user's own. */
public final class Methods {
    private static final String BUILT_IN = "org.opchar.core.builtin.";
    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9_-]*");

    private final Map<String, Method<?>> byId = new LinkedHashMap<>();

    private Methods() {}

    /** Those on the class path, as the calling thread sees it. */
    public static Methods load() {
        return of(ServiceLoader.load(Method.class));
    }

    /** Those that the loader's service files list. One that cannot be used is an {@link InputException}. */
    public static Methods load(ClassLoader loader) {
        return of(ServiceLoader.load(Method.class, loader));
    }

    private static Methods of(Iterable<?> services) {
        Methods methods = new Methods();
        try {
            List<Method<?>> found = new ArrayList<>();
            services.forEach(method -> found.add((Method<?>) method));
            found.sort(Comparator.comparing(method -> !isBuiltIn(method)));
            found.forEach(method -> methods.add(method, method.getClass().getName()));
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException(
                    "a method cannot be loaded: " + e.getMessage()
                            + (e.getCause() == null ? "" : " (" + e.getCause() + ")"),
                    e);
        }
        return methods;
    }

    /** These and those of a script, whose name the caller puts in front of any error. */
    public Methods and(List<? extends Method<?>> more) {
        Methods methods = of(all());
        for (Method<?> method : more) {
            if (methods.byId.containsKey(method.id())) {
                throw new InputException("the id '" + method.id() + "' is taken; choose another");
            }
            methods.add(method, "a method");
        }
        return methods;
    }

    /** The same, with this method in the place of the one that has its id. */
    public Methods replacing(Method<?> successor) {
        Methods methods = of(all());
        methods.byId.replace(successor.id(), successor);
        return methods;
    }

    public static boolean isBuiltIn(Method<?> method) {
        return method.getClass().getName().startsWith(BUILT_IN);
    }

    public List<Method<?>> all() {
        return List.copyOf(byId.values());
    }

    public List<String> ids() {
        return List.copyOf(byId.keySet());
    }

    /** Those that are more than comparators. */
    public List<String> usualIds() {
        return all().stream()
                .filter(method -> method.runsUnasked() && !method.traits().has(Traits.Trait.COMPARATOR))
                .map(Method::id)
                .toList();
    }

    /** The method called {@code id} in any letter case, or an {@link InputException} that suggests one. */
    public Method<?> get(String id) {
        return requireNonNull(byId.get(Names.match(id, byId.keySet()).orElseThrow(() -> {
            String unknown = Names.unknown("method", id, byId.keySet());
            return new InputException(
                    unknown + (unknown.endsWith("?") ? "" : "; a method of your own needs " + Term.PLUGIN));
        })));
    }

    private void add(Method<?> method, String name) {
        if (!ID.matcher(method.id()).matches()) {
            throw new InputException(name + " has the id '" + method.id()
                    + "'; an id is a small letter, then small letters, digits, - and _");
        }
        Method<?> earlier = byId.putIfAbsent(method.id(), method);
        if (earlier != null) {
            throw new InputException(name + " has the id '" + method.id() + "', which "
                    + earlier.getClass().getName() + " has too");
        }
    }
}

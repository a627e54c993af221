package org.opchar.core.method;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;

/** The methods on the class path. */
public final class Methods {
    private final Map<String, Method<?>> byId = new LinkedHashMap<>();

    private Methods() {}

    public static Methods load() {
        Methods methods = new Methods();
        for (Method<?> method : ServiceLoader.load(Method.class)) {
            if (methods.byId.putIfAbsent(method.id(), method) != null) {
                throw new IllegalStateException("two methods are called " + method.id());
            }
        }
        return methods;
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
                .filter(method -> !method.traits().has(Traits.Trait.COMPARATOR))
                .map(Method::id)
                .toList();
    }

    /** The method called {@code id} in any letter case, or an {@link InputException} that suggests one. */
    public Method<?> get(String id) {
        return requireNonNull(byId.get(Names.require("method", id, byId.keySet())));
    }
}

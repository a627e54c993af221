package org.opchar.scenarios.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.opchar.core.text.Names;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Value;

/** Applies {@code extends}. The mappings below merge key by key; any other key replaces the parent's. */
final class Inheritance {
    private static final Set<String> MERGED =
            Set.of("shared", "let", "covariates_from", "covariates", "missing", "trial", "resample", "options");

    private Inheritance() {}

    static Value resolve(String name, Map<String, Value> scenarios) {
        List<String> chain = new ArrayList<>(List.of(name));
        Value own = requireNonNull(scenarios.get(name));
        Value merged = own;
        Value link = own.find("extends").orElse(null);
        while (link != null) {
            Value parent = scenarios.get(link.text());
            if (parent == null) {
                throw link.error(Names.unknown("scenario", link.text(), scenarios.keySet()));
            }
            if (chain.contains(link.text())) {
                throw link.error(
                        "scenarios extend each other in a circle: " + String.join(", ", chain) + ", " + link.text());
            }
            if (chain.size() > Limits.EXTENDS_DEPTH) {
                throw link.error(Limits.passed("the chain of extends", Limits.EXTENDS_DEPTH, "step"));
            }
            chain.add(link.text());
            merged = merge(parent, merged);
            link = parent.find("extends").orElse(null);
        }
        Map<String, Value> entries = new LinkedHashMap<>(merged.entries());
        entries.remove("extends");
        if (!own.has("description")) {
            entries.remove("description");
        }
        return own.withEntries(entries);
    }

    /** The entries of {@code base} in their order, overridden and followed by those of {@code over}. */
    static Value merge(Value base, Value over) {
        Map<String, Value> entries = new LinkedHashMap<>(base.entries());
        over.entries()
                .forEach((key, value) -> entries.merge(
                        key,
                        value,
                        (old, given) -> MERGED.contains(key) && old.isMapping() && given.isMapping()
                                ? merge(old, given)
                                : given));
        return over.withEntries(entries);
    }
}

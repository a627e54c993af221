package org.opchar.core.analysis;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;

/**
 * A method that is a value and not a class, so that it can be built from what is known only at run time.
 *
 * @param meanings of its own quantities, by name and in the order in which its fits hold them
 */
public record DescribedMethod(
        String id,
        String summary,
        MethodProfile profile,
        Traits traits,
        NamedOptions defaults,
        Map<String, String> meanings,
        BiFunction<NamedOptions, Question, Method.Fitter> preparation)
        implements Method<NamedOptions> {
    public DescribedMethod {
        meanings = Collections.unmodifiableMap(new LinkedHashMap<>(meanings));
    }

    @Override
    public String source() {
        return profile.paper();
    }

    @Override
    public String meaning(String quantity) {
        return meanings.getOrDefault(quantity, "");
    }

    @Override
    public List<String> quantities(NamedOptions options) {
        return List.copyOf(meanings.keySet());
    }

    @Override
    public Fitter prepare(NamedOptions options, Question question) {
        return preparation.apply(options, question);
    }
}

package org.opchar.spark;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.opchar.core.analysis.Methods;
import org.opchar.core.script.Returns;
import org.opchar.core.script.Script;
import org.opchar.core.script.ScriptException;
import org.opchar.core.script.ScriptMethod;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Plugins;

/**
 * The user's scripts, with what the driver found that their methods return.
 *
 * @param texts by file name
 */
record ShippedScripts(Map<String, String> texts, List<Settled> methods) implements Serializable {
    record Settled(String id, List<String> returns, String fingerprint) implements Serializable {}

    static ShippedScripts of(Plan plan) {
        Map<String, String> texts = new LinkedHashMap<>();
        Plugins.scriptsOf(plan.needs()).forEach(script -> texts.put(script.name(), script.text()));
        return new ShippedScripts(
                texts,
                Plugins.scriptedAmong(plan.needs()).stream()
                        .flatMap(method -> method.returns().stream()
                                .map(returns -> new Settled(method.id(), returns.names(), method.fingerprint())))
                        .toList());
    }

    Methods addedTo(Methods available) {
        Methods all = Plugins.with(
                available,
                texts.entrySet().stream()
                        .map(file -> new Script(file.getKey(), file.getValue()))
                        .toList());
        for (Settled settled : methods) {
            ScriptMethod own = ((ScriptMethod) all.get(settled.id())).returning(new Returns(settled.returns()));
            if (!own.fingerprint().equals(settled.fingerprint())) {
                throw new ScriptException("an executor has other versions than the driver of the language, the packages"
                                + " or the files that it uses; install the same on all machines")
                        .at(own.place());
            }
            all = all.replacing(own);
        }
        return all;
    }
}

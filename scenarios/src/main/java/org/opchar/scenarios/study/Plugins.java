package org.opchar.scenarios.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.opchar.core.analysis.Methods;
import org.opchar.core.method.Method;
import org.opchar.core.script.Script;
import org.opchar.core.script.ScriptLanguage;
import org.opchar.core.script.ScriptMethod;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.SourceFile;

/** Loads the user's own methods, from jars and from scripts. */
public final class Plugins {
    private static final int LARGEST_SCRIPT = 1 << 20;

    private Plugins() {}

    /** The methods on the class path, and those in the files. */
    public static Methods load(List<Path> files) {
        List<Path> scripts = files.stream()
                .filter(file -> languageOf(file.toString()).isPresent())
                .distinct()
                .toList();
        return with(
                PluginJars.load(
                        files.stream().filter(file -> !scripts.contains(file)).toList()),
                scripts.stream().map(Plugins::read).toList());
    }

    /** These methods, and those that the scripts declare. */
    public static Methods with(Methods methods, List<Script> scripts) {
        Methods all = methods;
        for (Script script : scripts) {
            List<ScriptMethod> declared =
                    languageOf(script.name()).orElseThrow().load(script);
            try {
                all = all.and(declared);
            } catch (InputException e) {
                throw e.at(script.name());
            }
        }
        return all;
    }

    /** The jars that were loaded with any of these methods; empty if all are on the class path. */
    public static List<Path> jarsOf(List<Method<?>> methods) {
        return PluginJars.of(methods.stream());
    }

    public static List<ScriptMethod> scriptedAmong(List<Method<?>> methods) {
        return methods.stream()
                .flatMap(method -> method instanceof ScriptMethod script ? Stream.of(script) : Stream.empty())
                .distinct()
                .toList();
    }

    public static List<Script> scriptsOf(List<Method<?>> methods) {
        return scriptedAmong(methods).stream()
                .map(method -> method.declaration().script())
                .distinct()
                .toList();
    }

    /** All the files that these methods need. */
    public static List<Path> filesOf(List<Method<?>> methods) {
        return Stream.concat(
                        jarsOf(methods).stream(), scriptsOf(methods).stream().map(script -> Path.of(script.name())))
                .toList();
    }

    private static Optional<ScriptLanguage> languageOf(String fileName) {
        return ServiceLoader.load(ScriptLanguage.class, Plugins.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .filter(language -> language.reads(fileName))
                .findFirst();
    }

    private static Script read(Path file) {
        SourceFile source = SourceFile.read(file.toString());
        if (source.size() > LARGEST_SCRIPT) {
            throw new InputException(Limits.passed("the file", LARGEST_SCRIPT, "byte")).at(file);
        }
        return new Script(source.name(), source.text());
    }
}

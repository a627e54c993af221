package org.opchar.scenarios.study;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.opchar.core.analysis.Methods;
import org.opchar.core.method.Method;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;

/** Loads the user's own methods from jars, which may also hold the libraries that those methods need. */
public final class Plugins extends URLClassLoader {
    private static final String SERVICES = "META-INF/services/" + Method.class.getName();

    private final List<Path> jars;

    private Plugins(List<Path> jars, URL[] urls) {
        super(urls, Plugins.class.getClassLoader());
        this.jars = List.copyOf(jars);
    }

    /** The methods on the class path, and those in the jars. The jars stay open, as classes load on first use. */
    public static Methods load(List<Path> jars) {
        if (jars.isEmpty()) {
            return Methods.load();
        }
        URL[] urls = jars.stream().map(Plugins::url).toArray(URL[]::new);
        String names = Names.list(jars.stream().map(Path::toString).toList());
        Plugins loader = new Plugins(jars, urls);
        if (loader.findResource(SERVICES) == null) {
            throw new InputException("no method is listed in " + SERVICES).at(names);
        }
        try {
            return Methods.load(loader);
        } catch (InputException e) {
            throw e.at(names);
        }
    }

    /** The jars that were loaded with any of these methods; empty if all are on the class path. */
    public static List<Path> jarsOf(Stream<Method<?>> methods) {
        return methods.flatMap(method ->
                        method.getClass().getClassLoader() instanceof Plugins own ? own.jars.stream() : Stream.empty())
                .distinct()
                .toList();
    }

    private static URL url(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new InputException("no such file").at(jar);
        }
        try {
            new ZipFile(jar.toFile()).close();
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new InputException("this is not a jar file, or it cannot be read", e).at(jar);
        }
    }
}

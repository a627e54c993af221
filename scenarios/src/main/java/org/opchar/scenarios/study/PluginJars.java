package org.opchar.scenarios.study;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.opchar.core.analysis.Methods;
import org.opchar.core.method.Method;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Term;

/** Loads the user's own methods from jars, which may also hold the libraries that those methods need. */
final class PluginJars extends URLClassLoader {
    private static final String SERVICES = "META-INF/services/" + Method.class.getName();

    private final List<Path> jars;

    private PluginJars(List<Path> jars, URL[] urls) {
        super(urls, PluginJars.class.getClassLoader());
        this.jars = List.copyOf(jars);
    }

    /** The methods on the class path, and those in the jars. The jars stay open, as classes load on first use. */
    static Methods load(List<Path> jars) {
        if (jars.isEmpty()) {
            return Methods.load();
        }
        URL[] urls = jars.stream().map(PluginJars::url).toArray(URL[]::new);
        requireKnownLibraries(jars);
        String names = Names.list(jars.stream().map(Path::toString).toList());
        PluginJars loader = new PluginJars(jars, urls);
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
    static List<Path> of(Stream<Method<?>> methods) {
        return methods.flatMap(method -> method.getClass().getClassLoader() instanceof PluginJars own
                        ? own.jars.stream()
                        : Stream.empty())
                .distinct()
                .toList();
    }

    /** Java would load what a manifest points to, and then neither a checkpoint's key nor a cluster would know of it. */
    private static void requireKnownLibraries(List<Path> jars) {
        List<Path> given =
                jars.stream().map(jar -> jar.toAbsolutePath().normalize()).toList();
        for (Path jar : jars) {
            try (JarFile file = new JarFile(jar.toFile())) {
                String listed = file.getManifest() == null
                        ? null
                        : file.getManifest().getMainAttributes().getValue("Class-Path");
                for (String library :
                        listed == null ? new String[0] : listed.strip().split("\\s+", -1)) {
                    Path path = Path.of(jar.toUri().resolve(library)).normalize();
                    if (!library.isEmpty() && Files.exists(path) && !given.contains(path)) {
                        throw new InputException(
                                        "its manifest also loads " + library + "; give that jar its own " + Term.PLUGIN)
                                .at(jar);
                    }
                }
            } catch (InputException e) {
                throw e;
            } catch (IOException | IllegalArgumentException | FileSystemNotFoundException e) {
                throw new InputException("its manifest is damaged, or loads something that is not a file", e).at(jar);
            }
        }
    }

    private static URL url(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new InputException("no such file").at(jar);
        }
        try {
            new ZipFile(jar.toFile()).close();
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new InputException("this is not a jar file or an R file ending in .R, or it cannot be read", e)
                    .at(jar);
        }
    }
}

package org.opchar.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Methods;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.study.Plugins;
import picocli.CommandLine.Option;

/** The flag that adds the user's own methods. */
final class PluginOption {
    @Option(
            names = "--plugin",
            paramLabel = "FILE",
            description = "An R file or a jar with methods of your own, or a jar that they need. Repeatable.")
    private List<Path> files = new ArrayList<>();

    private @Nullable Methods methods;

    Methods methods() {
        if (methods == null) {
            methods = InputException.at("--plugin", () -> Plugins.load(files));
        }
        return methods;
    }
}

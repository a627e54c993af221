package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs tiny versions of the usual commands, so that the launcher can list the classes that they load, and archive them. */
final class Rehearsal {
    private Rehearsal() {}

    /** The one argument is a scratch folder. */
    public static void main(String[] arguments) throws IOException {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        StringWriter patients = new StringWriter();
        Main.run(new PrintWriter(patients), nowhere, "generate", "comparison", "--scenario", "s1");
        Path file = Files.writeString(
                Files.createDirectories(Path.of(arguments[0])).resolve("patients.csv"), patients.toString());
        Main.run(nowhere, nowhere, "analyze", file.toString());
        for (String command : List.of(
                "list", "validate comparison", "validate survival-hybrid", "analyze builtin:diabetes-synthetic.csv")) {
            Main.run(nowhere, nowhere, command.split(" ", -1));
        }
        Main.run(
                nowhere,
                nowhere,
                "run",
                "comparison",
                "--scenarios",
                "s1,s10",
                "--replicates",
                "100",
                "--force",
                "--out",
                arguments[0]);
    }
}

package org.opchar.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.opchar.reports.DerivedFiles;
import org.opchar.scenarios.plan.Plan;

/** One-line messages on standard error. */
final class Messages {
    private Messages() {}

    /** Control characters in users' text would break the line or steer the terminal. */
    static void print(PrintWriter err, String kind, String message) {
        err.println(kind + ": " + message.replaceAll("\\p{Cc}+", " "));
    }

    static Consumer<String> warnings(PrintWriter err) {
        return warning -> print(err, "warning", warning);
    }

    static void written(PrintWriter err, Path folder, boolean withReport) {
        err.println("Results are in " + folder + (withReport ? "; open " + DerivedFiles.REPORT + " there" : ""));
    }

    static void print(PrintWriter err, Plan plan) {
        plan.notes().forEach(note -> print(err, "note", note));
        plan.warnings().forEach(warning -> print(err, "warning", warning));
    }

    /** Whether standard output and standard error both go to a terminal. */
    static boolean isTerminal() {
        return Boolean.getBoolean("opchar.terminal") && Boolean.getBoolean("opchar.terminal.out");
    }
}

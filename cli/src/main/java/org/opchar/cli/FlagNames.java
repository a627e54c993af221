package org.opchar.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Term;
import org.opchar.engine.Call;
import org.opchar.reports.format.Words;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;

/** How the command line writes the engine's settings. */
final class FlagNames {
    /** For advice on reading a patient file. */
    static final FileSettings.Advice FOR_FILES = new FileSettings.Advice() {
        @Override
        public String name(FileKey key) {
            return flag(key);
        }

        @Override
        public String setting(FileKey key, String value) {
            return flag(key) + " " + value;
        }

        @Override
        public String switchedOn(FileKey key) {
            return flag(key);
        }
    };

    private FlagNames() {}

    static String of(Term term) {
        String keyword = Keywords.of(term);
        return keyword.endsWith("_command") ? "'opchar " + keyword.replace("_command", "") + "'" : flag(term);
    }

    /** Each after a space, and quoted for a shell. */
    static String of(List<Call.Argument> arguments) {
        return arguments.stream()
                .map(argument -> " " + of(argument.term())
                        + (argument.values().isEmpty()
                                ? ""
                                : " "
                                        + Words.shell(String.join(
                                                argument.term() == Term.SET ? "=" : ",", argument.values()))))
                .collect(Collectors.joining());
    }

    private static String flag(Enum<?> setting) {
        return "--" + Keywords.of(setting).replace('_', '-');
    }
}

package org.opchar.reports.stored;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Term;

/**
 * What the user asked for. It tells whether a command repeats the one whose work a folder holds.
 *
 * @param kind {@code run}, {@code size}, {@code calibrate} or {@code optimize}
 * @param command how to ask for it again
 * @param program the product's version, and a checksum of its code
 * @param replicates the fewest that it runs
 * @param precision as typed after {@code --precision}; empty for none
 * @param subject all else that decides the results: the resolved study, its data's checksums, and the command's own settings
 */
public record Request(
        String kind, String command, String program, long replicates, String precision, JsonObject subject) {
    public static final String RUN = "run";
    public static final String SIZE = "size";
    public static final String CALIBRATE = "calibrate";
    public static final String OPTIMIZE = "optimize";

    /** Format 1 puts this before the name of each of a command's own settings, which keeps them apart from the study's keys. */
    private static final String OWN = "--";

    /** The subject's key for one of the command's own settings. */
    public static String key(Term term) {
        return OWN + Keywords.of(term).replace('_', '-');
    }

    /** The value of one of the command's own settings; empty if it was not given. */
    public String setting(Term term) {
        return subject.has(key(term)) ? subject.get(key(term)).getAsString() : "";
    }

    private static String shown(String key) {
        return Arrays.stream(Term.values())
                .filter(term -> key(term).equals(key))
                .map(Term::toString)
                .findFirst()
                .orElse(key);
    }

    /** What differs from an earlier request, other than its length and the program. */
    public List<String> changesFrom(Request earlier) {
        if (!kind.equals(earlier.kind)) {
            return List.of("the command (" + earlier.kind + ", now " + kind + ")");
        }
        List<String> changes = new ArrayList<>();
        compare("", earlier.subject, subject, changes);
        return changes;
    }

    /** As text, because Gson compares numbers as doubles, and would miss a change in a long seed or in the order of keys. */
    private static void compare(
            String path, @Nullable JsonElement before, @Nullable JsonElement now, List<String> changes) {
        if (before == null || now == null) {
            changes.add(path + (before == null ? " (added)" : " (removed)"));
        } else if (!before.toString().equals(now.toString())) {
            int known = changes.size();
            if (before instanceof JsonObject old && now instanceof JsonObject current) {
                Stream.concat(old.keySet().stream(), current.keySet().stream())
                        .distinct()
                        .forEach(key -> compare(
                                path.isEmpty() ? shown(key) : path + "." + key,
                                old.get(key),
                                current.get(key),
                                changes));
            }
            if (changes.size() == known) {
                boolean brief = before.isJsonPrimitive() && now.isJsonPrimitive() && (before + "" + now).length() < 50;
                changes.add(
                        before.isJsonObject() && now.isJsonObject()
                                ? "the order of " + path
                                : path
                                        + (brief
                                                ? " (" + before.getAsString() + ", now " + now.getAsString() + ")"
                                                : ""));
            }
        }
    }
}

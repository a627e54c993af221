package org.opchar.scenarios.patients;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.opchar.scenarios.table.RawColumn;

/** What reading patients has to report, and which columns it has given a role. */
final class Account {
    final List<String> notes = new ArrayList<>();
    final List<String> leftOut = new ArrayList<>();

    private final String files;
    private final Map<RawColumn, String> roles = new HashMap<>();

    Account(String files) {
        this.files = files;
    }

    void note(String text) {
        note(files, text);
    }

    void note(String file, String text) {
        notes.add(file + ": " + text);
    }

    /** As in "3 patients without an outcome (3 in A)". */
    void leaveOut(String who) {
        leftOut.add(who);
        note("left out " + who);
    }

    /** Refuses a column that has a role already. */
    void take(PatientColumn column, String role) {
        String earlier = roles.putIfAbsent(column.identity(), role);
        if (earlier != null) {
            throw column.error(
                    earlier.equals(role) ? "is named twice as " + role : "is " + earlier + ", so it cannot be " + role);
        }
    }

    boolean isTaken(String name) {
        return roles.keySet().stream().anyMatch(column -> column.name().equals(name));
    }
}

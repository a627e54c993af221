package org.opchar.scenarios.patients;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.Names;
import org.opchar.scenarios.source.Limits;

/** Reads a patient file's outcome: one column, or a time with its event. A file with both is read for the first, unless told otherwise. */
final class OutcomeColumns {
    private static final double NEARLY_ALL = 0.95;

    /** For messages. */
    final String name;

    final OutcomeKind kind;

    /** NaN where the outcome is missing. */
    final double[] values;

    private final double[] events;
    private final PatientTable table;
    private final Set<String> taken;
    private final List<String> notes;

    /** It adds its columns to those {@code taken}. */
    OutcomeColumns(PatientTable table, Columns columns, Set<String> taken, List<String> notes) {
        this.table = table;
        this.taken = taken;
        this.notes = notes;
        String outcome = table.columnFor(columns.outcome(), "outcome");
        String time = table.columnFor(columns.time(), "time");
        String event = table.columnFor(columns.event(), "event");
        boolean timeAsked = columns.time() != null || columns.event() != null;
        if (timeAsked && columns.outcome() != null) {
            throw table.error("both an outcome and a time or event are named; choose one endpoint");
        }
        if (outcome != null && !timeAsked) {
            Coding coding = take(outcome, "outcome");
            name = coding.column().name();
            values = outcomes(coding);
            events = new double[0];
            kind = Arrays.stream(values).allMatch(y -> y == 0 || y == 1 || Double.isNaN(y))
                    ? OutcomeKind.BINARY
                    : OutcomeKind.CONTINUOUS;
            if (time != null && event != null && columns.outcome() == null) {
                notes.add(table.file() + ": column " + name + " is analysed; to analyse the times instead, map time to "
                        + time);
            }
            return;
        }
        if (time == null || event == null) {
            String lacking = time == null ? "time" : "event";
            String absent = timeAsked ? lacking : "outcome";
            throw table.error("there is no column '" + absent + "'; map " + absent
                    + (timeAsked || (time == null && event == null) ? "" : ", or for times " + lacking + ",")
                    + " to one of " + Names.list(table.names()));
        }
        kind = OutcomeKind.TIME_TO_EVENT;
        Coding times = take(time, "time");
        Coding flags = take(event, "event");
        name = times.column().name() + " or " + flags.column().name();
        events = events(flags);
        values = times(times);
    }

    /** The cohort of all the file's rows, with its censored times marked. */
    Cohort censor(Cohort everyone) {
        return events.length == 0 ? everyone : everyone.censoring(row -> events[row] == 0);
    }

    private Coding take(String mapping, String role) {
        Coding coding = Coding.of(table, mapping);
        String column = coding.column().name();
        if (!taken.add(column)) {
            throw table.error("column " + column + " cannot be the " + role + " and also the "
                    + (role.equals("event") ? "time, " : "") + "study or arm");
        }
        if (coding.one() != null) {
            if (role.equals("time")) {
                throw table.error("a time is a number, so it takes no =VALUE");
            }
            List<String> zeros = coding.column().labels().stream()
                    .filter(cell -> !coding.isOne(cell))
                    .toList();
            boolean flag = role.equals("event");
            notes.add(table.file() + ": in column " + column + ", " + coding.one() + " counts as "
                    + (flag ? "an event" : "1")
                    + (zeros.isEmpty() ? "" : " and " + Names.list(zeros) + " as " + (flag ? "censored" : "0")));
        }
        return coding;
    }

    private double[] outcomes(Coding coding) {
        double[] outcomes = coding.numbers(
                table.size(),
                "to count one value as 1, map outcome to " + coding.column().name() + "=VALUE");
        long known = Arrays.stream(outcomes).filter(Double::isFinite).count();
        if (Arrays.stream(outcomes).filter(y -> y == 0 || y == 1).count() >= NEARLY_ALL * known) {
            require(
                    coding,
                    outcomes,
                    y -> y == 0 || y == 1,
                    "is neither 0 nor 1, unlike nearly all other outcomes; correct it, or leave the cell empty if the outcome is missing");
        }
        require(coding, outcomes, y -> Math.abs(y) <= Limits.LARGEST_OUTCOME, "is too large for an outcome");
        return outcomes;
    }

    private double[] events(Coding coding) {
        String advice = "name the value that marks an event by mapping event to "
                + coding.column().name() + "=VALUE";
        double[] flags = coding.numbers(table.size(), advice);
        require(coding, flags, flag -> flag == 0 || flag == 1, "is neither 0 nor 1; " + advice);
        if (coding.one() == null && coding.column().name().matches("(?i).*(cnsr|cens).*")) {
            throw table.error(
                    "column " + coding.column().name() + " may mark censoring with a 1, and not events; " + advice);
        }
        return flags;
    }

    private double[] times(Coding coding) {
        double[] times = coding.numbers(table.size(), "correct it, or leave the cell empty if the time is missing");
        require(
                coding,
                times,
                time -> time >= 0 && time <= Limits.LARGEST_OUTCOME,
                "is negative or too large for a time");
        Arrays.setAll(times, row -> Double.isNaN(events[row]) ? Double.NaN : times[row] + 0.0);
        return times;
    }

    private static void require(Coding coding, double[] values, DoublePredicate valid, String otherwise) {
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row]) && !valid.test(values[row])) {
                throw coding.column().error(row, "'" + coding.column().cell(row) + "' " + otherwise);
            }
        }
    }
}

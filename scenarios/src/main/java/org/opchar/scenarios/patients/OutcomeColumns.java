package org.opchar.scenarios.patients;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.RawTable;

/** Reads a patient file's {@link Endpoint}. A file with both an outcome and a time is read for the first, unless told otherwise. */
final class OutcomeColumns {
    private static final double NEARLY_ALL = 0.95;
    private static final Pattern NO_EVENT = Pattern.compile("(?i).*(cnsr|cens|alive|living|surviv|free|no event).*");
    private static final Pattern EVENT = Pattern.compile("(?i).*(dead|deceased|died|death|progress|recur|relapse).*");
    private static final double[] NO_EVENTS = {};
    /** Pairs that are more often codes than measurements. */
    private static final Set<Set<Double>> OTHER_CODES = Set.of(Set.of(1.0, 2.0), Set.of(-1.0, 1.0));

    private final PatientTable table;
    private final FileSettings settings;
    private final Account account;

    private OutcomeColumns(PatientTable table, Account account) {
        this.table = table;
        this.settings = table.settings();
        this.account = account;
    }

    static Endpoint read(PatientTable table, Account account) {
        return new OutcomeColumns(table, account).read();
    }

    private Endpoint read() {
        Optional<String> outcome = table.mapping(FileKey.OUTCOME);
        Optional<String> time = table.mapping(FileKey.TIME);
        Optional<String> event = table.mapping(FileKey.EVENT);
        boolean timeAsked =
                Stream.of(FileKey.TIME, FileKey.EVENT, FileKey.LANDMARK).anyMatch(settings::has);
        if (timeAsked && (settings.has(FileKey.OUTCOME) || settings.has(FileKey.CONTINUOUS))) {
            throw table.error("both an outcome and a time, event or landmark are named; choose one endpoint");
        }
        if (outcome.isPresent() && !timeAsked) {
            if (time.isPresent() && event.isPresent() && !settings.has(FileKey.OUTCOME)) {
                account.note("column outcome is analysed; " + settings.spell(FileKey.TIME, "time")
                        + " analyses the times instead");
            }
            return outcome(Coding.of(table, outcome.get(), table::column));
        }
        if (time.isEmpty() || event.isEmpty()) {
            FileKey absent = !timeAsked ? FileKey.OUTCOME : time.isEmpty() ? FileKey.TIME : FileKey.EVENT;
            throw table.error("there is no column '" + Keywords.of(absent) + "'; give "
                    + settings.spell(absent, "COLUMN")
                    + (timeAsked
                            ? ""
                            : ", or for times " + settings.name(FileKey.TIME) + " and " + settings.name(FileKey.EVENT))
                    + ", from " + Names.list(table.names()));
        }
        Endpoint times = times(time.get(), Coding.of(table, event.get(), table::column));
        return settings.read(FileKey.LANDMARK, OutcomeColumns::landmark)
                .map(landmark -> {
                    account.note("the outcome is 1 for a patient still free of the event after time "
                            + Numbers.exact(landmark));
                    return times.atLandmark(landmark);
                })
                .orElse(times);
    }

    private Endpoint outcome(Coding coding) {
        PatientColumn column = coding.column();
        account.take(column, "the outcome");
        String naming =
                "name the value that counts as 1 with " + settings.spell(FileKey.OUTCOME, column.name() + "=VALUE");
        double[] values = coding.values(naming);
        if (!coding.isLiteral()) {
            account.note(coding.describe(values, "1", "0"));
        }
        column.require(values, y -> Math.abs(y) <= Limits.LARGEST_OUTCOME, "is too large for an outcome");
        if (settings.has(FileKey.CONTINUOUS)) {
            return new Endpoint(column.name(), OutcomeKind.CONTINUOUS, values, NO_EVENTS);
        }
        String measuring = "if it is a measurement, give " + settings.advice().switchedOn(FileKey.CONTINUOUS);
        table.files().forEach(file -> requireNoOtherCodes(file, column, values, naming + "; " + measuring));
        DoublePredicate binary = y -> y == 0 || y == 1;
        long known = Arrays.stream(values).filter(Double::isFinite).count();
        if (Arrays.stream(values).filter(binary).count() < NEARLY_ALL * known) {
            return new Endpoint(column.name(), OutcomeKind.CONTINUOUS, values, NO_EVENTS);
        }
        column.require(
                values,
                binary,
                "is neither 0 nor 1, unlike nearly all other outcomes; correct it, or count it as missing with "
                        + settings.name(FileKey.MISSING_VALUES) + "; " + measuring);
        return new Endpoint(column.name(), OutcomeKind.BINARY, values, NO_EVENTS);
    }

    private void requireNoOtherCodes(RawTable file, PatientColumn column, double[] values, String advice) {
        Set<Double> codes = table.rows()
                .filter(row -> table.fileOf(row).equals(file) && !Double.isNaN(values[row]))
                .mapToObj(row -> values[row])
                .distinct()
                .limit(3)
                .collect(Collectors.toSet());
        if (OTHER_CODES.contains(codes)) {
            throw new InputException("column " + column.name() + " holds only "
                            + codes.stream().sorted().map(Numbers::exact).collect(Collectors.joining(" and "))
                            + ", and either could be the success; " + advice)
                    .at(file.name());
        }
    }

    /** Of several time columns, {@code a|b}, each patient takes the first that is not missing. */
    private Endpoint times(String mapping, Coding flags) {
        List<String> names = table.has(mapping) ? List.of(mapping) : List.of(mapping.split("[|,]", -1));
        double[] times = new double[table.size()];
        Arrays.fill(times, Double.NaN);
        for (String name : names) {
            if (!table.has(name) && name.contains("=")) {
                throw table.error("a time is a number, so it takes no =VALUE");
            }
            PatientColumn column = table.column(name.strip());
            account.take(column, "the time");
            double[] own = table.rows()
                    .mapToDouble(row -> Double.isNaN(times[row]) ? column.number(row) : Double.NaN)
                    .toArray();
            column.require(
                    own, time -> time >= 0 && time <= Limits.LARGEST_OUTCOME, "is negative or too large for a time");
            Arrays.setAll(times, row -> Double.isNaN(times[row]) ? own[row] + 0.0 : times[row]);
        }
        double[] events = events(flags);
        Arrays.setAll(times, row -> Double.isNaN(events[row]) ? Double.NaN : times[row]);
        return new Endpoint(mapping + " or " + flags.column().name(), OutcomeKind.TIME_TO_EVENT, times, events);
    }

    private double[] events(Coding coding) {
        PatientColumn column = coding.column();
        account.take(column, "the event");
        String advice =
                "name the value that marks an event with " + settings.spell(FileKey.EVENT, column.name() + "=VALUE");
        List<String> labelledOnes =
                column.known().filter(cell -> cell.startsWith("1:")).distinct().toList();
        boolean maySayTheOpposite = labelledOnes.stream().anyMatch(NO_EVENT.asMatchPredicate())
                || (NO_EVENT.matcher(column.name()).matches()
                        && labelledOnes.stream().noneMatch(EVENT.asMatchPredicate()));
        if (coding.ones() == null && maySayTheOpposite) {
            throw column.error("may mark censoring with a 1, and not events; " + advice);
        }
        double[] flags = coding.values(advice);
        column.require(flags, flag -> flag == 0 || flag == 1, "is neither 0 nor 1; " + advice);
        if (!coding.isLiteral()) {
            account.note(coding.describe(flags, "an event", "censored"));
        }
        return flags;
    }

    private static double landmark(String text) {
        double time = Numbers.typed(text).orElse(Double.NaN);
        if (!(time > 0)) {
            throw new InputException(
                    "expected a time above 0, in the unit of the time column, but found " + Excerpt.quoted(text));
        }
        return time;
    }
}

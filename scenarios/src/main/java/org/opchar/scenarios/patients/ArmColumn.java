package org.opchar.scenarios.patients;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.RawTable;

/** Says of each row whether it is in the experimental arm, a control, or in an arm that is not compared. */
final class ArmColumn {
    private static final Pattern CONTROL = Pattern.compile("(?i)placebo|controls?");
    private static final Pattern NOT_EXPERIMENTAL = Pattern.compile(
            "(?i).*(placebo|control|extern|histor|registry|standard|usual|\\bsoc\\b|unknown|missing|untreated|none).*");

    private final PatientTable table;
    private final FileSettings settings;
    private final Map<String, int[]> studies;
    private final Account account;

    private ArmColumn(PatientTable table, Map<String, int[]> studies, Account account) {
        this.table = table;
        this.settings = table.settings();
        this.studies = studies;
        this.account = account;
    }

    /** 1 for the experimental arm, 0 for a control, and NaN for a patient who is left out. */
    static double[] read(PatientTable table, Map<String, int[]> studies, Account account) {
        return new ArmColumn(table, studies, account).read();
    }

    private double[] read() {
        Optional<Coding> mapped = table.mapping(FileKey.ARM).map(text -> Coding.of(table, text, table::partialColumn));
        if (mapped.isEmpty() && settings.has(FileKey.CONTROL)) {
            throw table.error("there is no column 'arm'; name it with " + settings.spell(FileKey.ARM, "COLUMN=VALUE"));
        }
        for (RawTable file : table.files()) {
            if (mapped.flatMap(coding -> file.find(coding.column().name())).isEmpty()) {
                if (file.find("arm").isPresent()) {
                    throw new InputException(
                                    "the arms are in a column of another name than in the other files; rename it")
                            .at(file.name());
                }
                account.note(file.name(), "there is no arm column, so all patients count as controls");
            }
        }
        if (mapped.isEmpty()) {
            return new double[table.size()];
        }
        Coding coding = mapped.get();
        PatientColumn column = coding.column();
        account.take(column, "the arm");
        if (column.hasMoreLabelsThan(Limits.LEVELS)) {
            throw table.error(Limits.passed("column " + column.name(), Limits.LEVELS, "arm"));
        }
        Optional<Choice> controls = settings.has(FileKey.CONTROL)
                ? Optional.of(new Choice(column, settings.list(FileKey.CONTROL)).requireFound(table))
                : evidentControls(coding);
        double[] arms = controls.map(chosen -> against(coding, chosen)).orElseGet(() -> twoArms(coding));
        if (controls.isPresent() || !coding.isLiteral()) {
            account.note(coding.describe(arms, "experimental", "control"));
        }
        Arrays.setAll(arms, row -> column.isAbsent(row) ? 0 : arms[row]);
        countOthers(arms, column);
        return arms;
    }

    /** A placebo or control arm beside at most one other, whose name does not suggest more controls. */
    private static Optional<Choice> evidentControls(Coding coding) {
        if (coding.ones() != null || coding.column().isNumeric()) {
            return Optional.empty();
        }
        List<String> labels = coding.column().labels();
        List<String> controls =
                labels.stream().filter(CONTROL.asMatchPredicate()).toList();
        List<String> others =
                labels.stream().filter(label -> !controls.contains(label)).toList();
        return controls.size() == 1
                        && others.size() <= 1
                        && others.stream().noneMatch(NOT_EXPERIMENTAL.asMatchPredicate())
                ? Optional.of(new Choice(coding.column(), controls))
                : Optional.empty();
    }

    /** The controls are named, so any arm that is neither they nor the experimental one is left out. */
    private double[] against(Coding coding, Choice controls) {
        PatientColumn column = coding.column();
        IntPredicate control = controls.rows();
        IntPredicate treated =
                coding.ones() != null ? coding.ones().rows() : control.negate().and(row -> !column.isMissing(row));
        if (coding.ones() == null) {
            List<String> others = table.rows()
                    .filter(treated)
                    .mapToObj(column::cell)
                    .distinct()
                    .toList();
            if (others.size() > 1) {
                throw column.error("has several other arms: " + Names.list(others) + "; " + naming(column));
            }
        }
        return table.rows()
                .mapToDouble(row -> {
                    if (control.test(row) && treated.test(row)) {
                        throw column.error(
                                row,
                                Excerpt.quoted(column.cell(row))
                                        + " is named as both the experimental arm and the control");
                    }
                    if (!settings.has(FileKey.CONTROL)) {
                        requireArm(column, row);
                    }
                    return control.test(row) ? 0 : treated.test(row) ? 1 : Double.NaN;
                })
                .toArray();
    }

    /** Whatever is not experimental is the control arm, so each study may have only one such value. */
    private double[] twoArms(Coding coding) {
        PatientColumn column = coding.column();
        if (coding.isLiteral() && !column.isNumeric()) {
            throw column.error("holds " + Names.list(column.labels()) + "; " + naming(column)
                    + (column.labels().size() > 2
                            ? ", and the control with " + settings.spell(FileKey.CONTROL, "VALUE")
                            : ""));
        }
        double[] arms = coding.values(naming(column));
        column.require(arms, arm -> arm == 0 || arm == 1, "is neither 0 nor 1; " + naming(column));
        table.rows().forEach(row -> requireArm(column, row));
        if (coding.ones() != null) {
            studies.values()
                    .forEach(rows -> requireOneControl(
                            column,
                            Arrays.stream(rows).filter(row -> arms[row] == 0).toArray()));
        }
        return arms;
    }

    private void requireArm(PatientColumn column, int row) {
        if (column.isMissing(row) && !column.isAbsent(row)) {
            throw column.error(
                    row,
                    "the arm is missing; to leave such patients out, name the control with "
                            + settings.spell(FileKey.CONTROL, "VALUE"));
        }
    }

    private void requireOneControl(PatientColumn column, int[] controls) {
        for (int row : controls) {
            String first = column.cell(controls[0]);
            if (!column.cell(row).equalsIgnoreCase(first)) {
                throw column.error(
                        row,
                        "both " + Excerpt.quoted(first) + " and " + Excerpt.quoted(column.cell(row))
                                + " would be controls in one study; choose with "
                                + settings.spell(FileKey.CONTROL, "VALUE"));
            }
        }
    }

    private void countOthers(double[] arms, PatientColumn column) {
        LeftOut leftOut = new LeftOut();
        studies.forEach((study, rows) -> {
            int others = (int)
                    Arrays.stream(rows).filter(row -> Double.isNaN(arms[row])).count();
            if (others == rows.length) {
                throw table.error("study " + Excerpt.quoted(study) + " would be lost: column " + column.name()
                        + " puts none of its patients in the arms compared; add its arm to "
                        + settings.name(FileKey.CONTROL)
                        + ", or leave it out with " + settings.name(FileKey.WHERE));
            }
            leftOut.add(study, others);
        });
        List<String> names = table.rows()
                .filter(row -> Double.isNaN(arms[row]))
                .mapToObj(row -> column.isMissing(row) ? "no arm" : column.cell(row))
                .distinct()
                .toList();
        leftOut.describe("with " + String.join(" or ", names) + " in column " + column.name())
                .ifPresent(account::leaveOut);
    }

    private String naming(PatientColumn column) {
        return "name the experimental arm with " + settings.spell(FileKey.ARM, column.name() + "=VALUE");
    }
}

package org.opchar.reports.format;

import java.io.IOException;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.opchar.core.text.Numbers;

/** Writes CSV, with missing numbers empty. */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private static final Pattern FORMULA = Pattern.compile("'*+\\s*+[=+@-]");

    private final CSVPrinter printer;
    private final DoubleFunction<String> format;

    public Csv(Appendable out, DoubleFunction<String> format) throws IOException {
        printer = new CSVPrinter(out, FORMAT);
        this.format = format;
    }

    /** Numbers have twelve significant digits. */
    public static void write(Table table, Appendable out) throws IOException {
        Csv csv = new Csv(out, Numbers::format);
        csv.add(table.columnNames());
        for (List<Object> row : table.rows()) {
            csv.add(row);
        }
    }

    /** Each cell is a string or a number. */
    public void add(List<?> cells) throws IOException {
        for (Object cell : cells) {
            printer.print(
                    cell instanceof Number number
                            ? Double.isNaN(number.doubleValue()) ? "" : format.apply(number.doubleValue())
                            : inert((String) cell));
        }
        printer.println();
    }

    /** The text that was written as this cell. */
    public static String original(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }

    /** Spreadsheets run text that starts like a formula; an apostrophe in front keeps it text. */
    private static String inert(String text) {
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }
}

package org.opchar.reports.format;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table whose cells are ready to print. */
public record TextTable(List<String> headers, List<List<String>> rows) {
    /** From a table that a {@link #builder} filled. */
    public static TextTable of(List<String> headers, Table table) {
        return new TextTable(
                headers,
                table.rows().stream()
                        .map(row -> row.stream().map(String.class::cast).toList())
                        .toList());
    }

    /** A builder whose column names cannot clash, whatever the headers are. */
    public static TableBuilder builder(List<String> headers) {
        return new TableBuilder(
                IntStream.range(0, headers.size()).mapToObj(j -> "column" + j).toList());
    }

    /** Without any column that has this header. */
    public TextTable without(String header) {
        UnaryOperator<List<String>> kept = cells -> IntStream.range(0, headers.size())
                .filter(j -> !headers.get(j).equals(header))
                .mapToObj(cells::get)
                .toList();
        return new TextTable(kept.apply(headers), rows.stream().map(kept).toList());
    }

    /** For a terminal: the first column to the left and the others to the right. */
    public String render() {
        List<List<String>> lines =
                Stream.concat(Stream.of(headers), rows.stream()).toList();
        int[] widths = IntStream.range(0, headers.size())
                .map(j -> lines.stream()
                        .mapToInt(line -> line.get(j).length())
                        .max()
                        .orElseThrow())
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            StringBuilder padded = new StringBuilder(
                    line.get(0) + " ".repeat(widths[0] - line.get(0).length()));
            for (int j = 1; j < widths.length; j++) {
                padded.append(" ".repeat(widths[j] + 2 - line.get(j).length())).append(line.get(j));
            }
            text.append(Words.printable(padded.toString()).stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** A Markdown table whose first {@code labels} columns hold text, and the others numbers. */
    public String markdown(int labels) {
        StringBuilder text = new StringBuilder(markdownRow(headers, headers.size()));
        text.append("| --- ".repeat(labels))
                .append("| ---: ".repeat(headers.size() - labels))
                .append("|\n");
        rows.forEach(row -> text.append(markdownRow(row, labels)));
        return text.toString();
    }

    /** The same for LaTeX, with the packages booktabs and longtable. */
    public String latex(int labels, String caption) {
        String header = "\\toprule\n" + latexRow(headers, headers.size()) + "\\midrule\n";
        return "% Needs \\usepackage{booktabs,longtable}\n\\begingroup\\footnotesize\\setlength{\\tabcolsep}{4pt}\n"
                + "\\begin{longtable}{" + "l".repeat(labels) + "r".repeat(headers.size() - labels) + "}\n"
                + "\\caption{" + Words.latex(caption) + "}\\\\\n" + header + "\\endfirsthead\n" + header
                + "\\endhead\n\\bottomrule\n\\endfoot\n"
                + rows.stream().map(row -> latexRow(row, labels)).collect(Collectors.joining())
                + "\\end{longtable}\n\\endgroup\n";
    }

    private static String markdownRow(List<String> cells, int labels) {
        return IntStream.range(0, cells.size())
                .mapToObj(j ->
                        j < labels ? Words.markdown(cells.get(j)) : cells.get(j).replace("*", "\\*"))
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String latexRow(List<String> cells, int labels) {
        return IntStream.range(0, cells.size())
                .mapToObj(j -> j < labels
                        ? Words.latex(cells.get(j))
                        : cells.get(j).replace("-", "$-$").replace("*", "$^*$"))
                .collect(Collectors.joining(" & ", "", " \\\\\n"));
    }
}

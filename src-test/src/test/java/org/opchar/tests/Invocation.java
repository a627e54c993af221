package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.opchar.cli.Main;

/** One command, run in this JVM. */
record Invocation(int code, String out, String err) {
    static final Path ROOT = Path.of("").toAbsolutePath().getParent();

    /** A string is split at spaces; a path is one argument. */
    static Invocation of(Object... parts) {
        String[] arguments = Arrays.stream(parts)
                .flatMap(part -> part instanceof String text
                        ? Pattern.compile(" +").splitAsStream(text.strip())
                        : Stream.of(part.toString()))
                .filter(argument -> !argument.isEmpty())
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Invocation(code, out.toString(), err.toString());
    }

    static Invocation succeeding(Object... parts) {
        Invocation invocation = of(parts);
        assertThat(invocation.code).as(invocation.err).isZero();
        return invocation;
    }

    /** Runs a study into a new folder under {@code parent}, and gives that folder. */
    static Path run(Path parent, Object study, String flags) throws IOException {
        Path folder = Files.createTempDirectory(parent, "run");
        succeeding("run", study, flags, "--no-report --out", folder);
        return folder;
    }

    /** The same, with the figures and the report. */
    static Path report(Path parent, Object study, String flags) throws IOException {
        Path folder = Files.createTempDirectory(parent, "run");
        succeeding("run", study, flags, "--out", folder);
        return folder;
    }

    /** One of the synthetic files that once drew a wrong or misleading answer. */
    static Path syntheticCase(String name) {
        return ROOT.resolve("src-test/src/test/resources/synthetic-cases").resolve(name);
    }

    /** One value of what {@code analyze --format csv} printed. */
    double value(String method, String quantity) throws IOException {
        CSVRecord row = index(out, "method", "quantity").get(method + " " + quantity);
        assertThat(row).as(method + " " + quantity + " in " + out).isNotNull();
        return number(row, "value");
    }

    /** A file of real patients, which is not part of the project; the test is skipped without it. */
    static Path realData(String name) {
        Path file = ROOT.resolveSibling("shared").resolve("data").resolve(name);
        assumeTrue(Files.exists(file), "the real patient data are not in ../shared/data");
        return file;
    }

    static List<CSVRecord> rows(String csv) throws IOException {
        try (CSVParser parser =
                CSVParser.parse(csv, CSVFormat.RFC4180.builder().setHeader().get())) {
            return parser.getRecords();
        }
    }

    /** The rows by their values in the given columns, joined by spaces. */
    static Map<String, CSVRecord> index(String csv, String... columns) throws IOException {
        return rows(csv).stream()
                .collect(Collectors.toMap(
                        row -> Arrays.stream(columns).map(row::get).collect(Collectors.joining(" ")), row -> row));
    }

    static Map<String, CSVRecord> results(Path folder) throws IOException {
        return index(Files.readString(folder.resolve("results.csv")), "scenario", "hypothesis", "method", "measure");
    }

    static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }
}

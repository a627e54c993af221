package org.opchar.benchmarks;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.opchar.cli.Main;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.Limits;

/** Makes an input just past each stated limit, and prints how it was refused and how soon. Run it in a small heap. */
public final class Oversized {
    private static final String TRIAL = "outcome: bernoulli(0.5), trial: {size: 9}";

    /** {@code words} must be in the refusal. */
    public record Case(String name, String command, Content content, String words) {}

    /** Writes an input. */
    public interface Content {
        void write(Path file) throws IOException;
    }

    public static final List<Case> CASES = List.of(
            new Case("file size", "analyze", Oversized::sparse, "larger than 256 MB"),
            new Case("unpacked gzip", "analyze", Oversized::gzipBomb, "unpacked, the file is larger"),
            new Case("unpacked xlsx", "analyze", Oversized::zipBomb, "unpacked, the file is larger"),
            table("rows", "arm,outcome\n", Limits.TABLE_ROWS + 1, i -> "1,0\n", "5,000,000 rows"),
            table("columns", "outcome", Limits.TABLE_COLUMNS, i -> ",x" + i, "20,000 columns"),
            table(
                    "table cells",
                    join(999, i -> "x" + i + ",") + "y\n",
                    51_000,
                    i -> i < 400 ? "1,".repeat(999) + "1\n" : "1\n",
                    "50,000,000 cells"),
            table("row length", "a,b\n1,\"", 40_000, i -> "x".repeat(1000), "1,000,000 characters"),
            table(
                    "covariates in a file",
                    "outcome" + join(501, i -> ",x" + i) + "\n",
                    3,
                    i -> "1" + ",1".repeat(501) + "\n",
                    "500 covariates"),
            table("levels in a file", "outcome,site\n", 400_000, i -> "1,s" + i / 2 + "\n", "100 different labels"),
            table(
                    "model columns",
                    "outcome" + join(11, i -> ",x" + i) + "\n",
                    200,
                    i -> "1" + (",s" + i / 2).repeat(11) + "\n",
                    "1,000 columns"),
            table("studies in a file", "outcome,study\n", 1001, i -> "1,s" + i + "\n", "1,000 study names"),
            study("YAML size", "# padding\n".repeat(110_000), "larger than 1 MB"),
            study("YAML values", "title: [" + "1, ".repeat(Limits.YAML_VALUES) + "1]", "200,000 values"),
            study(
                    "YAML aliases",
                    "a0: &a0 [x, x]\n"
                            + join(
                                    20,
                                    i -> "a" + (i + 1) + ": &a" + (i + 1) + " [" + ("*a" + i + ", ").repeat(9)
                                            + "x]\n"),
                    "200,000 values"),
            study("YAML nesting", "[".repeat(100_000), "nested more than 30"),
            study("YAML keys", join(10_001, i -> "k" + i + ": 1\n"), "10,000 keys"),
            study("methods", "methods: [" + "zprop, ".repeat(200) + "re]", "200 methods"),
            study(
                    "extends",
                    "scenarios:\n" + join(60, i -> " s" + i + ": {extends: s" + (i + 1) + "}\n") + " s60: {}",
                    "50 steps"),
            scenario(
                    "expression depth",
                    "outcome: " + "(".repeat(100_000) + "1" + ")".repeat(100_000) + ", trial: {size: 9}",
                    "nested more than 50"),
            scenario("expression length", "outcome: " + "1+".repeat(100_000) + "1, trial: {size: 9}", "2000 names"),
            scenario("patients in a study", "outcome: bernoulli(0.5), trial: {size: 1000001}", "1,000,000"),
            scenario(
                    "patients in a data set", TRIAL + ", external: [{size: 1e6, copies: 1000}]", "10,000,000 patients"),
            scenario(
                    "summarised patients",
                    TRIAL + ", external: [" + "{size: 1e6, responders: 1}, ".repeat(200) + "]",
                    "10,000,000 patients"),
            scenario(
                    "values in a data set",
                    "covariates: {x: {copies: 400, each: bernoulli(0.5)}}, outcome: bernoulli(0.5), trial: {size: 1e6}",
                    "50,000,000 covariate values"),
            scenario("studies", TRIAL + ", external: [{size: 1, copies: 1000}, {size: 1}]", "1,000 external"),
            scenario(
                    "covariates",
                    TRIAL + ", covariates: {x: {copies: 300, each: '1'}, z: {copies: 300, each: '1'}}",
                    "500 covariates"),
            scenario(
                    "levels",
                    TRIAL + ", covariates: {x: 'categorical(" + "0.005, ".repeat(199) + "0.005)'}",
                    "100 levels"),
            study("grid cells", sweep(3, 100), "100,000 cells"),
            study("swept values", sweep(500, 99_000), "100,000 cells"));

    private Oversized() {}

    /** The argument is a folder for the inputs. */
    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0], "oversized.dat");
        for (Case each : CASES) {
            each.content.write(file);
            StringWriter said = new StringWriter();
            long start = System.nanoTime();
            int code = Main.run(new PrintWriter(said), new PrintWriter(said), each.command, file.toString());
            String seconds = Numbers.fixed((System.nanoTime() - start) / 1e9, 1);
            String message = said.toString().strip().replace('\n', ' ');
            System.out.println(each.name + ": "
                    + (code == 2 && message.contains(each.words)
                            ? "refused in " + seconds + " s"
                            : "exit " + code + ", " + message.substring(0, Math.min(300, message.length()))));
            Files.delete(file);
        }
    }

    private static Case table(String name, String header, int pieces, IntFunction<String> piece, String words) {
        return new Case(
                name,
                "analyze",
                file -> {
                    try (Writer out = Files.newBufferedWriter(file)) {
                        out.write(header);
                        for (int i = 0; i < pieces; i++) {
                            out.write(piece.apply(i));
                        }
                    }
                },
                words);
    }

    private static Case study(String name, String yaml, String words) {
        return new Case(name, "validate", file -> Files.writeString(file, yaml), words);
    }

    private static Case scenario(String name, String keys, String words) {
        return study(name, "scenarios: {s: {" + keys + "}}", words);
    }

    private static String sweep(int parameters, int values) {
        return "parameters: {" + join(parameters, i -> "p" + i + ": 1, ") + "}\nsweep: {"
                + join(parameters, i -> "p" + i + ": {from: 1, to: " + values + ", step: 1}, ") + "}\nscenarios: {s: {"
                + TRIAL + "}}";
    }

    private static String join(int count, IntFunction<String> piece) {
        return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining());
    }

    private static void sparse(Path file) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.setLength((Limits.FILE_MEGABYTES << 20) + 1L);
        }
    }

    /** Gzip members may follow each other, so one packed megabyte is repeated. */
    private static void gzipBomb(Path file) throws IOException {
        ByteArrayOutputStream member = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(member)) {
            out.write(new byte[1 << 20]);
        }
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int i = 0; i <= Limits.UNPACKED_MEGABYTES; i++) {
                member.writeTo(out);
            }
        }
    }

    private static void zipBomb(Path file) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.setLevel(Deflater.BEST_SPEED);
            out.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            byte[] megabyte = new byte[1 << 20];
            for (int i = 0; i <= Limits.UNPACKED_MEGABYTES; i++) {
                out.write(megabyte);
            }
        }
    }
}

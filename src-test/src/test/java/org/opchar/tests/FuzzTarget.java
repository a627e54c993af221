package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.opchar.core.analysis.Methods;
import org.opchar.core.text.InputException;
import org.opchar.reports.trial.Inspection;
import org.opchar.runner.Checkpoint;
import org.opchar.runner.Simulation;
import org.opchar.runner.Workers;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.source.Place;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.StudyReader;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.RawTable;
import org.opchar.scenarios.table.TableReader;

/** The readers of untrusted bytes. Each may refuse an input with an {@link InputException}, and may fail in no other way. */
enum FuzzTarget {
    EXPRESSIONS {
        @Override
        List<byte[]> seeds() {
            return texts(
                    "bernoulli(expit(-0.4 + 0.5*x - 30% * 1_000))",
                    "if(x >= 1e-3 & !(x == 2), normal(0, 1)^2, max(1, 2, x) / 3)",
                    "categorical(0.2, 0.8) + weibull(1, 2) - gamma(2, 3) * round(sqrt(abs(x)))");
        }

        @Override
        void read(byte[] bytes) {
            Formula formula = Formula.parse(new String(bytes, StandardCharsets.UTF_8), "y", new Place("f", 1, ""));
            Map<String, Double> values =
                    formula.expression().names().stream().collect(Collectors.toMap(name -> name, name -> 0.5));
            if (formula.expression().draws().isEmpty()) {
                assertThat(formula.value(values)).isFinite();
            } else {
                formula.bind(values);
            }
        }
    },
    STUDIES {
        @Override
        List<byte[]> seeds() {
            return texts("""
                    alpha: 5%
                    parameters: {n: 20, g: 1}
                    hypotheses: {H0: {g: 0}, H1: {}}
                    sweep: {n: {from: 10, to: 20, step: 10}}
                    scenarios:
                      a: &a
                        let: {d: 0}
                        covariates: {x: bernoulli(0.5), z: {copies: 2, each: "categorical(0.5, 0.5)"}}
                        missing: {x: 0.1}
                        outcome: bernoulli(expit(d + x + g*arm))
                        trial: {size: n, allocation: 2:1, strata: [x]}
                        external: [{size: 9, copies: 2, let: {d: 1}}]
                      b: {extends: a, options: {ttp: {screen: g/10}}}
                    methods: [zprop, {id: ttp, screen: 0.1, label: t}]
                    checks: [{method: t, hypothesis: H0, measure: rejection_rate, at_most: 0.07}]
                    """, """
                    direction: less
                    scenarios:
                      t: {outcome: "weibull(1, 2 + arm)", censoring: "uniform(0, 9)", trial: {size: 9}, methods: [cox]}
                      c:
                        outcome: normal(arm, 1)
                        truth: 1
                        trial: {size: 8, randomization: coin}
                        external: [{size: 9, mean: 1, sd: 2}]
                        methods: [map]
                    methods: [cox, map]
                    """, """
                    parameters: {n: 30}
                    scenarios:
                      s:
                        outcome: bernoulli(0.3 + 0.2*arm)
                        trial: {size: n, accrual: [{from: 0, rate: 2}, {from: 3, rate: 5}], delay: 1, dropout: 0.1}
                        external: [{size: 20, responders: 6}]
                    methods: [zprop, {id: power-prior, a0: 0.5}]
                    designs:
                      a:
                        looks: [{outcomes: n/3}, {time: 5}, end]
                        efficacy: {spending: hwang-shih-decani, gamma: -4, skip: [1]}
                        futility: {predictive_probability: [0.1, none], method: power-prior}
                        adapt: {rule: conditional-power, power: 0.8, at_most: 2*n}
                      b: {looks: [{patients: 9}, end], efficacy: {z: [3, auto]}, adapt: {rule: hybrid, method: zprop, allocation: "2:1"}}
                    """);
        }

        @Override
        void read(byte[] bytes) {
            // The key data would have the fuzzer open files of its own invention.
            SourceFile file = SourceFile.of("f.yaml", bytes);
            if (!file.text().contains("data")) {
                Plan.of(StudyReader.read(file, METHODS), StudyOverrides.NONE, METHODS);
            }
        }
    },
    TABLES {
        @Override
        List<byte[]> seeds() throws IOException {
            List<byte[]> seeds = new ArrayList<>(texts(
                    "Title\n\nstudy,arm,outcome,age\n,,,years\ntrial,1,1,\"6,1\"\ntrial,0,0,NA\nold,0,1,58\nTotal,1,2,\nSee notes",
                    "sep=;\nid;ARM;time;event;x\n1;Placebo;1.234,5;yes;a\n2;Drug;7,5;no;b\r\n",
                    "#a\tb\narm\toutcome\n\"r1\"\t1\t0:NO\n\"r2\"\t0\t1:YES\n"));
            seeds.add("\uFEFFarm,outcome\n1,2\n0,3".getBytes(StandardCharsets.UTF_16LE));
            seeds.add(FileForms.gzip(seeds.get(0)));
            return seeds;
        }

        @Override
        void read(byte[] bytes) {
            RawTable table = TableReader.read(SourceFile.of("f", bytes), FileSettings.KEYS);
            assertThat(new Inspection(List.of(table), FileSettings.KEYS).text()).isNotEmpty();
        }
    },
    TRANSPORT {
        @Override
        List<byte[]> seeds() throws IOException {
            return List.of(
                    FileForms.all().get("patients-5.xpt"), FileForms.all().get("patients-8.xpt"));
        }

        @Override
        void read(byte[] bytes) {
            TABLES.read(bytes);
        }
    },
    /** The formats that libraries read for us. */
    BINARIES {
        @Override
        List<byte[]> seeds() throws IOException {
            return List.of(
                    FileForms.all().get("patients.sas7bdat"), FileForms.all().get("book.xlsx"));
        }

        @Override
        void read(byte[] bytes) {
            TABLES.read(bytes);
        }
    },
    /** A checkpoint is only a cache, so no damage may change a result, or be an error. */
    CHECKPOINTS {
        @Override
        List<byte[]> seeds() throws IOException {
            Path folder = Files.createTempDirectory("opchar-fuzz");
            simulate(Checkpoint.open(folder, "fuzz", warning -> {}));
            byte[] blocks = Files.readAllBytes(folder.resolve(BLOCKS));
            Checkpoint.delete(folder);
            return List.of(blocks);
        }

        @Override
        void read(byte[] bytes) {
            assertThat(resume(bytes)).isEqualTo(Small.UNDISTURBED);
            // With its checksum mended, a block's body reaches the parser. It may then hold any numbers.
            int length = bytes.length < 8 ? 0 : ByteBuffer.wrap(bytes).getInt();
            if (length > 0 && length <= bytes.length - 8) {
                CRC32C checksum = new CRC32C();
                checksum.update(bytes, 8, length);
                resume(ByteBuffer.wrap(bytes.clone())
                        .putInt(4, (int) checksum.getValue())
                        .array());
            }
        }
    };

    private static final String BLOCKS = "blocks-000001.bin";
    private static final Methods METHODS = Methods.load();

    private static final class Small {
        static final Plan PLAN = Plan.of(
                StudyReader.read(
                        SourceFile.of(
                                "s.yaml",
                                FileForms.utf8(
                                        "{replicates: 3, methods: [zprop], scenarios: {s: {outcome: bernoulli(0.5), trial: {size: 9}}}}")),
                        METHODS),
                StudyOverrides.NONE,
                METHODS);
        static final Object UNDISTURBED = simulate(Checkpoint.none());
    }

    abstract List<byte[]> seeds() throws IOException;

    abstract void read(byte[] bytes);

    /** Whether the input was accepted. */
    boolean accepts(byte[] bytes) {
        try {
            read(bytes);
            return true;
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).as("a refusal names the file").startsWith("f");
            return false;
        }
    }

    private static List<byte[]> texts(String... texts) {
        return Stream.of(texts).map(FileForms::utf8).toList();
    }

    private static Object resume(byte[] blocks) {
        try {
            Path folder = Files.createTempDirectory("opchar-fuzz");
            try {
                Files.write(folder.resolve(BLOCKS), blocks);
                return simulate(Checkpoint.open(folder, "fuzz", warning -> {}));
            } finally {
                Checkpoint.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Object simulate(Checkpoint checkpoint) {
        try (Workers workers = new Workers(1, checkpoint, (done, total) -> {})) {
            return Simulation.run(Small.PLAN, workers)
                    .cells()
                    .get(0)
                    .methods()
                    .get(0)
                    .measures();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}

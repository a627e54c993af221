package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuideTest {
    private static final Pattern BLOCK = Pattern.compile("```(sh|text|yaml)\n(.*?)```", Pattern.DOTALL);

    /** Each block of output is part of what the command before it prints, and each block of YAML part of an example. */
    @Test
    void theCommandsRunAndPrintWhatTheGuideShows(@TempDir Path scratch) throws IOException, InterruptedException {
        Path examples = Files.createSymbolicLink(scratch.resolve("examples"), Invocation.ROOT.resolve("examples"));
        String studies = Files.readString(examples.resolve("planning/candidates.yaml"))
                + Files.readString(examples.resolve("planning/protocol.yaml"));
        List<String> commands = new ArrayList<>();
        String printed = "";
        Matcher block = BLOCK.matcher(Files.readString(Invocation.ROOT.resolve("docs/guide.md")));
        while (block.find()) {
            if (block.group(1).equals("sh")) {
                String arguments = block.group(2).strip().replaceFirst("^\\./opchar ", "");
                Invocation run = Subprocess.run(scratch, "", arguments);
                assertThat(run.code()).as(run.err()).isZero();
                assertThat(run.err()).doesNotContain("warning");
                commands.add(arguments.substring(0, arguments.indexOf(' ')));
                printed = run.out();
            } else {
                assertThat(block.group(1).equals("text") ? printed : studies).contains(block.group(2));
            }
        }
        assertThat(commands).contains("run", "size", "calibrate", "check");
        assertThat(scratch.resolve("runs/gate.xml")).content().contains("<testcase");
    }
}

package org.opchar.reports.explore;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** The explorer's script and style, with the plotting library uPlot from its WebJar. They hold nothing of any study. */
public final class ExplorerScript {
    private static final String LIBRARY = "/META-INF/resources/webjars/uplot/1.6.30/";

    public static final String STYLE = read(LIBRARY + "dist/uPlot.min.css");
    public static final String CODE = "/* uPlot is under this licence:\n" + read(LIBRARY + "LICENSE") + "\n*/\n"
            + read(LIBRARY + "dist/uPlot.iife.min.js") + read("plot.js") + read("controls.js");

    private ExplorerScript() {}

    /** As a content security policy names it. */
    public static String hash() {
        try {
            return "'sha256-"
                    + Base64.getEncoder()
                            .encodeToString(
                                    MessageDigest.getInstance("SHA-256").digest(CODE.getBytes(StandardCharsets.UTF_8)))
                    + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A browser drops carriage returns before it takes the hash. */
    private static String read(String name) {
        try (InputStream in = requireNonNull(ExplorerScript.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

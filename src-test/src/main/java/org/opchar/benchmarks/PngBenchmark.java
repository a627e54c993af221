package org.opchar.benchmarks;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import javax.imageio.ImageIO;
import org.opchar.reports.figures.Png;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A figure's PNG file, by our encoder and by the JDK's. */
@State(Scope.Thread)
public class PngBenchmark {
    private final BufferedImage chart = Png.canvas(1600, 1000);

    @Setup
    public void read() throws IOException {
        chart.createGraphics().drawImage(ImageIO.read(new File("docs/type1-power.png")), 0, 0, 1600, 1000, null);
    }

    @Benchmark
    public byte[] png() {
        return Png.encode(chart);
    }

    @Benchmark
    public boolean pngByImageIo() throws IOException {
        return ImageIO.write(chart, "png", new ByteArrayOutputStream());
    }
}

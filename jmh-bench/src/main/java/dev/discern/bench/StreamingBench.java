package dev.discern.bench;

import dev.discern.apen.ApproximateEntropy;
import dev.discern.apen.EntropyMonitor;
import dev.discern.apen.FractionalNoise;
import dev.discern.apen.SampleEntropy;
import dev.discern.apen.SlidingEntropy;
import dev.discern.apen.Tolerance;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One update of a sliding window, with both entropies read, beside the batch calls on such a window. */
@State(Scope.Benchmark)
public class StreamingBench {
    private static final int WINDOW = 1000;
    private static final int SAMPLES = 1 << 16;

    /** At 0.5 the noise is white. At 0.95 it is smoother, and more templates match. */
    @Param("0.5")
    public double hurst;

    private double[] series;
    private double[] window;
    private ApproximateEntropy apen;
    private SampleEntropy sampen;
    private EntropyMonitor monitor;
    private int next;

    static void run(Scoreboard board) {
        for (double hurst : new double[] {0.5, 0.95}) {
            var bench = new StreamingBench();
            bench.hurst = hurst;
            bench.setUp();
            Scoreboard.agree(bench.monitor.apen(), bench.batchApen(), 1e-12);
            Scoreboard.agree(bench.monitor.sampen(), bench.batchSampen(), 1e-12);
            String work =
                    "Streaming ApEn and SampEn, window 1,000, " + (hurst == 0.5 ? "white noise" : "noise of H = 0.95");
            double update = seconds("update", hurst);
            board.faster(work, update, "our batch ApEn", seconds("batchApen", hurst), 15);
            board.faster(work, update, "our batch SampEn", seconds("batchSampen", hurst), 15);
        }
    }

    private static double seconds(String method, double hurst) {
        return Jmh.of(StreamingBench.class, method)
                .param("hurst", hurst)
                .heap("256m")
                .seconds();
    }

    @Setup
    public void setUp() {
        series = FractionalNoise.of(hurst).noise(SAMPLES, 1);
        window = Arrays.copyOfRange(series, SAMPLES - WINDOW, SAMPLES);
        Tolerance tolerance = Tolerance.ofSd(0.2).fixedFrom(series);
        apen = ApproximateEntropy.withDefaults().withTolerance(tolerance);
        sampen = SampleEntropy.withDefaults().withTolerance(tolerance);
        monitor = SlidingEntropy.of(WINDOW).withTolerance(tolerance).start();
        Arrays.stream(series).forEach(monitor::update);
    }

    @Benchmark
    public double update() {
        monitor.update(series[next++ & (SAMPLES - 1)]);
        return monitor.apen() + monitor.sampen();
    }

    @Benchmark
    public double batchApen() {
        return apen.compute(window).value();
    }

    @Benchmark
    public double batchSampen() {
        return sampen.compute(window).value();
    }
}

package dev.discern.bench;

import dev.discern.apen.ApproximateEntropy;
import dev.discern.apen.SampleEntropy;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Both entropies of Gaussian noise at m = 2 and r = 0.2 SD. */
@State(Scope.Benchmark)
public class EntropyBench {
    private static final int MILLION = 1_000_000;

    @Param("1000")
    public int samples;

    @Param("false")
    public boolean parallel;

    private double[] series;

    static void run(Scoreboard board) {
        for (int samples = 1000; samples < MILLION; samples *= 10) {
            compare(board, samples);
        }
    }

    static void runMillion(Scoreboard board) {
        compare(board, MILLION);
    }

    private static void compare(Scoreboard board, int samples) {
        var bench = new EntropyBench();
        bench.samples = samples;
        bench.setUp();
        double peer = PythonPeer.run("entropy.py", bench.series).secondsFor(bench.apen() + bench.sampen(), 1e-10);
        for (String method : List.of("apen", "sampen")) {
            double ours = jmh(method, samples).seconds();
            board.faster(work(method, samples), ours, "scikit-learn `KDTree`", peer, samples == 1000 ? 15 : 35);
            if (samples == MILLION) {
                double two = jmh(method, samples).param("parallel", true).seconds();
                board.faster(work(method, samples) + ", two threads", two, "one thread", ours, 1.6);
            }
        }
    }

    private static Jmh jmh(String method, int samples) {
        Jmh jmh = Jmh.of(EntropyBench.class, method).param("samples", samples).heap("256m");
        return samples == MILLION ? jmh.slow() : jmh;
    }

    private static String work(String method, int samples) {
        return String.format(
                Locale.ROOT, "%s of %,d samples, 256 MB heap", method.equals("apen") ? "ApEn" : "SampEn", samples);
    }

    @Setup
    public void setUp() {
        var random = new Random(1);
        series = DoubleStream.generate(random::nextGaussian).limit(samples).toArray();
    }

    @Benchmark
    public double apen() {
        return ApproximateEntropy.withDefaults()
                .withParallel(parallel)
                .compute(series)
                .value();
    }

    @Benchmark
    public double sampen() {
        return SampleEntropy.withDefaults()
                .withParallel(parallel)
                .compute(series)
                .value();
    }
}

package dev.discern.bench;

import dev.discern.sdt.Interval;
import dev.discern.sdt.RocCurve;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The ROC area of Gaussian scores at d′ = 1, about half of them positive. */
@State(Scope.Benchmark)
public class SdtBench {
    @Param("1000000")
    public int samples;

    private double[] scores;
    private boolean[] isPositive;

    static void run(Scoreboard board) {
        var bench = new SdtBench();
        bench.samples = 1_000_000;
        bench.setUp();
        double[] labels = IntStream.range(0, bench.samples)
                .mapToDouble(i -> bench.isPositive[i] ? 1 : 0)
                .toArray();
        double peer = PythonPeer.run("roc.py", bench.scores, labels).secondsFor(bench.auc(), 1e-12);
        board.faster(
                "AUC of 1,000,000 scores",
                Jmh.of(SdtBench.class, "auc").seconds(),
                "scikit-learn `roc_auc_score`",
                peer,
                6);
        board.fits(
                "AUC and DeLong interval of 10,000,000 scores",
                Jmh.of(SdtBench.class, "interval").param("samples", 10_000_000).slow(),
                1024);
    }

    @Setup
    public void setUp() {
        var random = new Random(1);
        scores = new double[samples];
        isPositive = new boolean[samples];
        for (int i = 0; i < samples; i++) {
            isPositive[i] = random.nextBoolean();
            scores[i] = random.nextGaussian() + (isPositive[i] ? 1 : 0);
        }
    }

    @Benchmark
    public double auc() {
        return RocCurve.of(scores, isPositive).auc();
    }

    @Benchmark
    public Interval interval() {
        return RocCurve.of(scores, isPositive).aucInterval(0.95);
    }
}

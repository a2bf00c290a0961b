package dev.discern.bench;

import dev.discern.linalg.Matrix;
import dev.discern.tracking.associate.Association;
import dev.discern.tracking.associate.Jpda;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One cluster in which every track gates every detection. */
@State(Scope.Benchmark)
public class JpdaBench {
    @Param("10")
    public int size;

    private double[][] weights;

    static void run(Scoreboard board) {
        board.faster(
                "Exact JPDA, 10 × 10",
                Jmh.of(JpdaBench.class, "exact").seconds(),
                "the enumeration",
                Jmh.of(JpdaBench.class, "enumeration").slow().seconds(),
                3000);
        board.fits(
                "Exact JPDA, 20 × 20",
                Jmh.of(JpdaBench.class, "exact").param("size", 20).slow(),
                1024);
    }

    @Setup
    public void setUp() {
        var random = new Random(1);
        weights = Matrix.generate(size, size + 1, (i, j) -> j == 0 ? 0.1 : Math.exp(random.nextGaussian()))
                .toArray();
    }

    @Benchmark
    public Association exact() {
        return Jpda.exact().associate(weights);
    }

    @Benchmark
    public Association enumeration() {
        return Jpda.enumeration().associate(weights);
    }
}

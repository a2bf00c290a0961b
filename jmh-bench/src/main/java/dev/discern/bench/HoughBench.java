package dev.discern.bench;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.tracking.initiate.HoughLine;
import dev.discern.tracking.initiate.HoughPlane;
import dev.discern.tracking.initiate.HoughTransform;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The Hough transform with its peaks: 60,000 pixels of 1024×1024, among them eight lines, at Δρ = 2 and Δθ = 1°. */
@State(Scope.Benchmark)
public class HoughBench {
    private static final int SIDE = 1024;
    private static final int POINTS = 60_000;
    private static final int MIN_VOTES = 450;

    @Param("false")
    public boolean parallel;

    private double[][] points;
    private Matrix image;

    static void run(Scoreboard board) {
        var bench = new HoughBench();
        bench.setUp();
        // The two grids are offset, so a line's ρ may differ by a cell; their mean differs by less.
        double peer = PythonPeer.run("hough.py", MatrixAccess.data(bench.image), MIN_VOTES)
                .secondsFor(bench.points(), 1);
        String work = "Hough transform with peaks, 60,000 points in 1024×1024";
        double one = Jmh.of(HoughBench.class, "points").seconds();
        board.faster(work, one, "OpenCV `HoughLines`", peer, 2);
        board.faster(
                work + ", two threads",
                Jmh.of(HoughBench.class, "points").param("parallel", true).seconds(),
                "one thread",
                one,
                1.6);
        board.beside(
                work + ", given as an image", Jmh.of(HoughBench.class, "image").seconds(), "OpenCV `HoughLines`", peer);
    }

    @Setup
    public void setUp() {
        var random = new Random(1);
        var lit = new BitSet();
        for (int k = 0; k < 8; k++) {
            var line = new HoughLine(200 * random.nextDouble() - 100, Math.toRadians(10 + 22 * k), 0);
            for (int along = -490; along < 490; along++) {
                double[] at = line.point(along);
                int row = (int) (at[1] + SIDE / 2.0);
                lit.set(row * SIDE + (int) (at[0] + SIDE / 2.0));
            }
        }
        while (lit.cardinality() < POINTS) {
            random.ints(POINTS - lit.cardinality(), 0, SIDE * SIDE).forEach(lit::set);
        }
        points = lit.stream()
                .mapToObj(i -> new double[] {i % SIDE, Math.floorDiv(i, SIDE)})
                .toArray(double[][]::new);
        image = Matrix.generate(SIDE, SIDE, (y, x) -> lit.get(y * SIDE + x) ? 1 : 0);
    }

    @Benchmark
    public double points() {
        return digest(HoughTransform.withDefaults().withParallel(parallel).compute(points));
    }

    @Benchmark
    public double image() {
        return digest(HoughTransform.withDefaults().withParallel(parallel).compute(image));
    }

    /** Over the lines, the sum of 1,000 and the angle in degrees, plus the mean ρ. */
    private static double digest(HoughPlane plane) {
        List<HoughLine> lines = plane.maxima(MIN_VOTES);
        return lines.stream()
                .mapToDouble(line -> 1000 + Math.toDegrees(line.theta()) + line.rho() / lines.size())
                .sum();
    }
}

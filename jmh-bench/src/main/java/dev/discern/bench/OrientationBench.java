package dev.discern.bench;

import dev.discern.linalg.Matrix;
import dev.discern.orientation.AbsoluteOrientation;
import dev.discern.orientation.Rotation;
import dev.discern.orientation.SimilarityTransform;
import georegression.fitting.se.MotionSe3PointSVD_F64;
import georegression.struct.point.Point3D_F64;
import georegression.struct.se.Se3_F64;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A rigid fit in space, with noise of 1% of the cloud's size. Each library gets the points in its own type.
 * GeoRegression computes neither residuals nor an RMSD, so the fit is timed both with its residuals and without.
 */
@State(Scope.Benchmark)
public class OrientationBench {
    private static final AbsoluteOrientation RIGID = AbsoluteOrientation.rigid();
    private static final AbsoluteOrientation LEAN = RIGID.withResiduals(false);

    @Param("10")
    public int points;

    private final MotionSe3PointSVD_F64 peer = new MotionSe3PointSVD_F64();
    private double[][] model;
    private double[][] data;
    private List<Point3D_F64> peerModel;
    private List<Point3D_F64> peerData;

    static void run(Scoreboard board) {
        for (int points : new int[] {10, 1_000_000}) {
            checkAgreement(points);
            String work = "Rigid 3-D fit, " + (points == 10 ? "10" : "1e6") + " points";
            double theirs = seconds("geoRegression", points);
            board.faster(
                    work + ", with residuals (the default)",
                    seconds("discern", points),
                    "GeoRegression, without",
                    theirs,
                    2);
            board.faster(
                    work + ", `withResiduals(false)`", seconds("withoutResiduals", points), "GeoRegression", theirs, 2);
        }
    }

    private static double seconds(String method, int points) {
        return Jmh.of(OrientationBench.class, method).param("points", points).seconds();
    }

    private static void checkAgreement(int points) {
        var bench = new OrientationBench();
        bench.points = points;
        bench.setUp();
        SimilarityTransform ours = bench.discern().transform();
        Scoreboard.agree(bench.withoutResiduals().rmsd(), bench.discern().rmsd(), 1e-10);
        Se3_F64 theirs = bench.geoRegression();
        for (int i = 0; i < 3; i++) {
            Scoreboard.agree(ours.translation()[i], theirs.getT().getIdx(i), 1e-9);
            for (int j = 0; j < 3; j++) {
                Scoreboard.agree(ours.orthogonal().get(i, j), theirs.getR().get(i, j), 1e-9);
            }
        }
    }

    @Setup
    public void setUp() {
        var random = new Random(1);
        var truth = SimilarityTransform.of(Rotation.ofPitchYawRoll(0.3, -0.7, 2), new double[] {1, 2, 3});
        model = Matrix.generate(points, 3, (i, j) -> random.nextGaussian()).toArray();
        double[][] moved = truth.apply(model);
        data = Matrix.generate(points, 3, (i, j) -> moved[i][j] + 0.01 * random.nextGaussian())
                .toArray();
        peerModel = converted(model);
        peerData = converted(data);
    }

    @Benchmark
    public AbsoluteOrientation.Result discern() {
        return RIGID.fit(model, data);
    }

    @Benchmark
    public AbsoluteOrientation.Result withoutResiduals() {
        return LEAN.fit(model, data);
    }

    @Benchmark
    public Se3_F64 geoRegression() {
        peer.process(peerModel, peerData);
        return peer.getTransformSrcToDst();
    }

    private static List<Point3D_F64> converted(double[][] points) {
        List<Point3D_F64> list = new ArrayList<>(points.length);
        for (double[] point : points) {
            list.add(new Point3D_F64(point[0], point[1], point[2]));
        }
        return list;
    }
}

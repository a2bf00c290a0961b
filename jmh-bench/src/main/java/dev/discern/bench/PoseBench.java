package dev.discern.bench;

import dev.discern.kalman.Kalman;
import dev.discern.kalman.PoseEstimate;
import dev.discern.kalman.PoseFilter;
import dev.discern.kalman.PoseKalman;
import dev.discern.linalg.Matrix;
import java.util.Random;
import org.apache.commons.math3.filter.DefaultMeasurementModel;
import org.apache.commons.math3.filter.DefaultProcessModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One prediction and update of the pose filter, and a copy of its twelve states. */
@State(Scope.Benchmark)
public class PoseBench {
    private static final int READINGS = 64;
    private static final double TIME_STEP = 1.0 / 32;

    private double[][] readings;
    private long step;
    private PoseFilter ours;
    private org.apache.commons.math3.filter.KalmanFilter commons;

    static void run(Scoreboard board) {
        var first = new PoseBench();
        var second = new PoseBench();
        first.setUp();
        second.setUp();
        for (int k = 0; k < READINGS; k++) {
            PoseEstimate estimate = first.discern();
            double[] theirs = second.commonsMath();
            for (int i = 0; i < theirs.length; i++) {
                Scoreboard.agree(estimate.state().mean(i), theirs[i], 1e-10);
            }
        }
        board.faster(
                "Pose filter step",
                Jmh.of(PoseBench.class, "discern").seconds(),
                "Commons Math, 12 states",
                Jmh.of(PoseBench.class, "commonsMath").seconds(),
                30);
    }

    @Setup
    public void setUp() {
        var random = new Random(1);
        readings = Matrix.generate(READINGS, 6, (i, j) -> 0.1 * random.nextGaussian())
                .toArray();
        PoseKalman model = PoseKalman.of(0.1, 0.1, 2, 0.5).withStart(PoseKalman.Start.UNIT_COVARIANCE);
        ours = model.start();
        ours.update(0, new double[6]);
        Kalman dense = model.dense();
        double[] rest = new double[12];
        commons = new org.apache.commons.math3.filter.KalmanFilter(
                new DefaultProcessModel(
                        dense.motion().jacobian(rest, TIME_STEP).toArray(),
                        new double[12][1],
                        dense.motion().noise(TIME_STEP).toArray(),
                        rest,
                        Matrix.identity(12).toArray()),
                new DefaultMeasurementModel(
                        dense.sensor().jacobian(rest).toArray(),
                        dense.sensor().noise().toArray()));
    }

    @Benchmark
    public PoseEstimate discern() {
        double[] pose = next();
        ours.update(step * TIME_STEP, pose);
        return ours.estimate();
    }

    @Benchmark
    public double[] commonsMath() {
        commons.predict();
        commons.correct(next());
        return commons.getStateEstimation();
    }

    private double[] next() {
        return readings[(int) (++step % READINGS)];
    }
}

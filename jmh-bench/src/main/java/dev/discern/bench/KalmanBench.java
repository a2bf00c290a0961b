package dev.discern.bench;

import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Kalman;
import dev.discern.kalman.KalmanFilter;
import dev.discern.kalman.LinearMotion;
import dev.discern.kalman.LinearSensor;
import dev.discern.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.filter.DefaultMeasurementModel;
import org.apache.commons.math3.filter.DefaultProcessModel;
import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.linear.LinearEvolution;
import org.hipparchus.filtering.kalman.linear.LinearKalmanFilter;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One prediction and one update, with matrices that have no zeros. */
@State(Scope.Benchmark)
public class KalmanBench {
    private static final int READINGS = 64;

    @Param("4")
    public int states;

    private double[][] readings;
    private List<Reading> wrapped;
    private int step;
    private KalmanFilter ours;
    private org.apache.commons.math3.filter.KalmanFilter commons;
    private LinearKalmanFilter<Reading> hipparchus;

    private record Reading(RealVector getValue, RealMatrix getCovariance) implements Measurement {
        @Override
        public double getTime() {
            return 0;
        }
    }

    static void run(Scoreboard board) {
        for (int states : new int[] {4, 12}) {
            double[] answers = new double[3];
            List<ToDoubleFunction<KalmanBench>> filters =
                    List.of(KalmanBench::discern, KalmanBench::commonsMath, KalmanBench::hipparchus);
            Arrays.setAll(answers, k -> answer(states, filters.get(k)));
            Scoreboard.agree(answers[0], answers[1], 1e-9);
            Scoreboard.agree(answers[0], answers[2], 1e-9);
            double commons = seconds("commonsMath", states);
            double hipparchus = seconds("hipparchus", states);
            board.faster(
                    "Kalman step, " + states + " states, " + states / 2 + " measured",
                    seconds("discern", states),
                    commons < hipparchus
                            ? "Commons Math (faster than Hipparchus)"
                            : "Hipparchus (faster than Commons Math)",
                    Math.min(commons, hipparchus),
                    states == 4 ? 5 : 3);
        }
    }

    private static double seconds(String method, int states) {
        return Jmh.of(KalmanBench.class, method).param("states", states).seconds();
    }

    private static double answer(int states, ToDoubleFunction<KalmanBench> filter) {
        var bench = new KalmanBench();
        bench.states = states;
        bench.setUp();
        return DoubleStream.generate(() -> filter.applyAsDouble(bench))
                .limit(READINGS)
                .sum();
    }

    @Setup
    public void setUp() {
        var random = new Random(1);
        int measured = states / 2;
        Matrix f = noise(random, states, states).qr().q().times(0.95);
        Matrix h = noise(random, measured, states).times(0.1);
        Matrix q = covariance(random, states);
        // Commons Math refuses an innovation covariance whose rounding is asymmetric, so R has to dominate it.
        Matrix r = Matrix.generate(measured, measured, (i, j) -> i == j ? 20 : 10);
        Matrix p = Matrix.identity(states);
        readings = noise(random, READINGS, measured).toArray();
        wrapped = Arrays.stream(readings)
                .map(z -> new Reading(MatrixUtils.createRealVector(z), real(r)))
                .toList();
        ours = Kalman.of(LinearMotion.of(f, q), LinearSensor.of(h, r)).start(GaussianState.of(new double[states], p));
        commons = new org.apache.commons.math3.filter.KalmanFilter(
                new DefaultProcessModel(
                        f.toArray(), new double[states][1], q.toArray(), new double[states], p.toArray()),
                new DefaultMeasurementModel(h.toArray(), r.toArray()));
        var evolution = new LinearEvolution(real(f), null, null, real(q), real(h));
        hipparchus = new LinearKalmanFilter<>(
                new CholeskyDecomposer(1e-9, 1e-15),
                reading -> evolution,
                new ProcessEstimate(0, MatrixUtils.createRealVector(new double[states]), real(p)));
    }

    @Benchmark
    public double discern() {
        ours.predict(1);
        ours.update(readings[next()]);
        return ours.state().mean(0);
    }

    @Benchmark
    public double commonsMath() {
        commons.predict();
        commons.correct(readings[next()]);
        return commons.getStateEstimation()[0];
    }

    @Benchmark
    public double hipparchus() {
        return hipparchus.estimationStep(wrapped.get(next())).getState().getEntry(0);
    }

    private int next() {
        step = (step + 1) % READINGS;
        return step;
    }

    private static Matrix noise(Random random, int rows, int columns) {
        return Matrix.generate(rows, columns, (i, j) -> random.nextGaussian());
    }

    private static Matrix covariance(Random random, int size) {
        Matrix root = noise(random, size, size);
        return root.times(root.transpose()).times(0.1).plus(Matrix.identity(size));
    }

    private static RealMatrix real(Matrix matrix) {
        return MatrixUtils.createRealMatrix(matrix.toArray());
    }
}

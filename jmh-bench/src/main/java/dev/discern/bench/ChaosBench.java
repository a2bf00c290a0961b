package dev.discern.bench;

import dev.discern.chaos.ChaosBasis;
import dev.discern.chaos.ChaosProjection;
import dev.discern.chaos.Distribution;
import dev.discern.chaos.SobolIndices;
import dev.discern.chaos.TrackingError;
import dev.discern.chaos.VehicleExample;
import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Kalman;
import dev.discern.kalman.KalmanUpdate;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Sobol indices beside OpenTURNS, and the vehicle's error beside Monte Carlo. Every call starts from nothing. */
@State(Scope.Benchmark)
public class ChaosBench {
    private static final int STAGES = 50;
    private static final double ACCURACY = 1e-3;
    private static final int DEGREE = 4;
    // A Gaussian sample's SD has the relative standard error 1 / sqrt(2 · runs).
    private static final int RUNS = (int) Math.round(0.5 / (ACCURACY * ACCURACY));

    static void run(Scoreboard board) {
        var bench = new ChaosBench();
        double peer = PythonPeer.run("chaos.py").secondsFor(bench.ishigami(), 1e-10);
        board.faster(
                "Ishigami at degree 12 on 13³ nodes, with Sobol indices",
                Jmh.of(ChaosBench.class, "ishigami").seconds(),
                "OpenTURNS",
                peer,
                20);

        double[] ours = bench.vehicle();
        double[] converged = sds(14);
        double[] sampled = bench.monteCarlo();
        // Entry 1, the velocity's error at stage 0, is always 0.
        IntStream.range(0, ours.length).filter(k -> k != 1).forEach(k -> {
            Scoreboard.agree(ours[k], converged[k], ACCURACY * converged[k]);
            Scoreboard.agree(ours[k], sampled[k], 5 * ACCURACY * converged[k]);
        });
        board.faster(
                "The vehicle's error SDs over 50 stages, to 0.1%",
                Jmh.of(ChaosBench.class, "vehicle").seconds(),
                "Monte Carlo, 500,000 runs with stored gains",
                Jmh.of(ChaosBench.class, "monteCarlo").slow().seconds(),
                100);
    }

    @Benchmark
    public double ishigami() {
        var angle = Distribution.uniform(-Math.PI, Math.PI);
        SobolIndices indices = ChaosProjection.tensor(13)
                .compute(
                        ChaosBasis.totalDegree(12, angle, angle, angle),
                        x -> Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2))
                .sobolIndices();
        return IntStream.range(0, 3)
                .mapToDouble(i -> (i + 1) * indices.firstOrder(i) + (i + 4) * indices.total(i))
                .sum();
    }

    @Benchmark
    public double[] vehicle() {
        return sds(DEGREE);
    }

    /** As lean as a hand-written one gets: gains computed once, scalars only, and the JDK's fastest normal draws. */
    @Benchmark
    public double[] monteCarlo() {
        double[] gains = gains();
        RandomGenerator random = new SplittableRandom(1);
        double[] sums = new double[2 * STAGES];
        double[] squares = new double[2 * STAGES];
        for (int run = 0; run < RUNS; run++) {
            double step = random.nextDouble(0.49, 0.51);
            double peak = random.nextGaussian(2, 0.4);
            double lag = random.nextGaussian(10, 1);
            double blur = random.nextDouble(0.1);
            double position = 0;
            double velocity = 10;
            double estimatedPosition = 0;
            double estimatedVelocity = 10;
            for (int i = 0; i < STAGES; i++) {
                if (i > 0) {
                    double t = i * step - lag;
                    double push = peak * step * Math.exp(t * t * (-1.0 / 18));
                    position += step * (velocity + push / 2);
                    velocity += push;
                    estimatedPosition += 0.5 * estimatedVelocity;
                }
                double innovation = position + blur * velocity + random.nextGaussian() - estimatedPosition;
                estimatedPosition += gains[2 * i] * innovation;
                estimatedVelocity += gains[2 * i + 1] * innovation;
                double positionError = position - estimatedPosition;
                double velocityError = velocity - estimatedVelocity;
                sums[2 * i] += positionError;
                sums[2 * i + 1] += velocityError;
                squares[2 * i] += positionError * positionError;
                squares[2 * i + 1] += velocityError * velocityError;
            }
        }
        return IntStream.range(0, sums.length)
                .mapToDouble(k -> Math.sqrt((squares[k] - sums[k] * sums[k] / RUNS) / (RUNS - 1)))
                .toArray();
    }

    private static double[] gains() {
        Kalman kalman = VehicleExample.withDefaults().kalman();
        GaussianState belief = VehicleExample.withDefaults().prior();
        double[] gains = new double[2 * STAGES];
        for (int i = 0; i < STAGES; i++) {
            KalmanUpdate update = kalman.update(belief, 0);
            System.arraycopy(update.gain().column(0), 0, gains, 2 * i, 2);
            belief = kalman.predict(update.state(), 0.5).state();
        }
        return gains;
    }

    private static double[] sds(int degree) {
        TrackingError.Result result =
                VehicleExample.withDefaults().withDegree(degree).compute(STAGES);
        return IntStream.range(0, 2 * STAGES)
                .mapToDouble(k -> result.stage(k / 2).sd(k % 2))
                .toArray();
    }
}

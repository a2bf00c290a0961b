package dev.discern.tracking.initiate;

import dev.discern.kalman.GaussianState;
import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The constant-velocity Kalman filter, started from two detections without a prior, so that without process noise it
 * is the least-squares line. All axes share one 2×2 covariance: a step costs O(axes) and allocates nothing.
 */
final class LineFilter {
    final double[] position;

    private final double[] velocity;
    private final double noise;
    private final double processNoise;
    private double positionVariance;
    private double covariance;
    private double velocityVariance;

    LineFilter(int axes, double sigma, double processNoise) {
        position = new double[axes];
        velocity = new double[axes];
        noise = sigma * sigma;
        this.processNoise = processNoise;
    }

    void start(double[] first, double[] second, double step) {
        for (int axis = 0; axis < position.length; axis++) {
            position[axis] = second[axis];
            velocity[axis] = (second[axis] - first[axis]) / step;
        }
        positionVariance = noise;
        covariance = noise / step;
        velocityVariance = 2 * covariance / step + processNoise * step / 3;
    }

    void predict(double step) {
        for (int axis = 0; axis < position.length; axis++) {
            position[axis] += step * velocity[axis];
        }
        positionVariance += step * (2 * covariance + step * (velocityVariance + step * processNoise / 3));
        covariance += step * (velocityVariance + step * processNoise / 2);
        velocityVariance += step * processNoise;
    }

    double innovationVariance() {
        return positionVariance + noise;
    }

    void update(double[] detection) {
        double total = innovationVariance();
        for (int axis = 0; axis < position.length; axis++) {
            double innovation = detection[axis] - position[axis];
            position[axis] += positionVariance / total * innovation;
            velocity[axis] += covariance / total * innovation;
        }
        velocityVariance -= covariance / total * covariance;
        covariance *= noise / total;
        positionVariance *= noise / total;
    }

    /** The state at the last scan, given two or more detections. */
    GaussianState fit(ScanWindow window, int[] detections) {
        int[] hit = IntStream.range(0, detections.length)
                .filter(k -> detections[k] >= 0)
                .toArray();
        start(
                window.points[hit[0]][detections[hit[0]]],
                window.points[hit[1]][detections[hit[1]]],
                window.times[hit[1]] - window.times[hit[0]]);
        for (int k = hit[1] + 1; k < detections.length; k++) {
            predict(window.times[k] - window.times[k - 1]);
            if (detections[k] >= 0) {
                update(window.points[k][detections[k]]);
            }
        }
        int axes = position.length;
        double[] mean = Arrays.copyOf(position, 2 * axes);
        System.arraycopy(velocity, 0, mean, axes, axes);
        double[] entries =
                Checks.noOverflow("the covariance", new double[] {positionVariance, covariance, velocityVariance});
        return GaussianState.of(
                mean,
                Matrix.generate(2 * axes, 2 * axes, (i, j) -> i % axes == j % axes ? entries[i / axes + j / axes] : 0));
    }
}

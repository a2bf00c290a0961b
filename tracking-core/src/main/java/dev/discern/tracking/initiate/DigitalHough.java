package dev.discern.tracking.initiate;

import dev.discern.linalg.internal.Checks;
import java.util.Arrays;
import java.util.List;

/** The exact {@link HoughProcessor}. */
enum DigitalHough implements HoughProcessor {
    PARALLEL,
    ONE_THREAD;

    /** The processor that honours a {@code withParallel} option. */
    static HoughProcessor choose(HoughProcessor processor, boolean parallel) {
        return processor == PARALLEL && !parallel ? ONE_THREAD : processor;
    }

    @Override
    public HoughPlane transform(HoughGrid grid, double[][] points, double[] weights) {
        var voting = new Voting(grid, points, this == PARALLEL);
        Checks.length("weights", Checks.present("weights", weights).length, points.length);
        if (areOnes(weights)) {
            return voting.counted();
        }
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            total += weights[i] >= 0 && weights[i] <= Double.MAX_VALUE
                    ? weights[i]
                    : Checks.nonNegative("weights[" + i + "]", weights[i]);
        }
        Checks.noOverflow("the sum of the weights", new double[] {total * Voting.BLUR * 2});
        return voting.weighted(weights);
    }

    private static boolean areOnes(double[] weights) {
        for (double weight : weights) {
            if (weight != 1) {
                return false;
            }
        }
        return true;
    }

    @Override
    public HoughPlane transformThresholded(HoughGrid grid, List<double[][]> frames) {
        double[][] points = Checks.present("frames", frames).stream()
                .flatMap(frame -> Arrays.stream(Checks.present("a frame", frame)))
                .toArray(double[][]::new);
        int[] sizes = frames.stream().mapToInt(frame -> frame.length).toArray();
        return new Voting(grid, points, this == PARALLEL).oncePerFrame(sizes);
    }

    @Override
    public double[] project(HoughGrid grid, double[][] points, double rho, double theta) {
        Checks.finite("rho", rho);
        double cos = Math.cos(Checks.finite("theta", theta));
        double sin = Math.sin(theta);
        double[] samples = new double[2 * Checks.present("grid", grid).offsets()];
        for (double[] point : Checks.points("points", points, 2)) {
            double x = point[0] - grid.centreX();
            double y = point[1] - grid.centreY();
            if (Math.abs(x * cos + y * sin - rho) <= grid.rhoStep()) {
                double sample = Math.floor(2 * (y * cos - x * sin) / grid.rhoStep()) + grid.offsets();
                if (!(sample >= 0 && sample < samples.length)) {
                    throw Voting.outside(grid, point);
                }
                samples[(int) sample]++;
            }
        }
        return samples;
    }

    @Override
    public double[][] correlate(double[] signal, int longest) {
        Checks.between("longest", longest, 1, Checks.finite("signal", signal).length);
        if ((long) longest * signal.length > HoughGrid.MAX_CELLS) {
            throw Checks.bad("longest", longest, "at most " + HoughGrid.MAX_CELLS / signal.length + " for this signal");
        }
        double[][] sums = new double[longest][];
        sums[0] = signal.clone();
        for (int row = 1; row < longest; row++) {
            sums[row] = new double[signal.length - row];
            for (int k = 0; k < sums[row].length; k++) {
                sums[row][k] = sums[row - 1][k] + signal[k + row];
            }
        }
        return sums;
    }

    @Override
    public String toString() {
        return "digital";
    }
}

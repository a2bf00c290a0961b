package dev.discern.orientation;

import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Seeds;
import dev.discern.linalg.internal.Text;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One search of {@link RobustOrientation}. */
final class Consensus {
    private static final double LOG_RISK = Math.log(1e-6);
    private static final int LEAST_TRIALS = 100;
    private static final int MOST_REFITS = 200;

    private final LeastSquares method;
    private final Pairs pairs;
    private final double distance;
    private final int[] candidates;
    private final int sampleSize;
    private AbsoluteOrientation.@Nullable Result best;
    private double bestCost = Double.POSITIVE_INFINITY;
    private int bestCount;

    Consensus(LeastSquares method, Pairs pairs, double distance) {
        this.method = method;
        this.pairs = pairs;
        this.distance = distance;
        candidates = IntStream.range(0, pairs.size())
                .filter(i -> pairs.weight(i) > 0)
                .toArray();
        int needed = pairs.dimension - (method.translates() ? 0 : 1) + (method.reflects() ? 1 : 0);
        sampleSize = Math.min(needed, candidates.length);
    }

    RobustOrientation.Result search(long seed, int maxTrials) {
        Random random = Seeds.random(seed);
        double[] distances = new double[pairs.size()];
        double bestSampleCost = Double.POSITIVE_INFINITY;
        int trials = 0;
        while (trials < maxTrials && bestCount < candidates.length && (trials < LEAST_TRIALS || !isEnough(trials))) {
            trials++;
            Residuals.measure(pairs, method.fit(sample(random)).transform(), distances);
            double cost = cost(distances);
            // Samples are compared with samples: a refitted rival would hide a rough start on a better consensus.
            if (cost < bestSampleCost && refine(distances)) {
                bestSampleCost = cost;
            }
        }
        if (best == null) {
            throw new NumericalException("no " + sampleSize + " pairs agree within the distance "
                    + Text.number(distance) + " in " + trials + " trials: raise the distance, or check the pairing");
        }
        return new RobustOrientation.Result(best, distance, trials, isEnough(trials));
    }

    /** Whether so many samples would, almost surely, have included one drawn wholly from a consensus of this size. */
    private boolean isEnough(int trials) {
        double clean = 1;
        for (int k = 0; k < sampleSize; k++) {
            clean *= Math.max(0.0, bestCount - k) / (candidates.length - k);
        }
        return trials * Math.log1p(-clean) <= LOG_RISK;
    }

    private Pairs sample(Random random) {
        double[][] model = new double[sampleSize][];
        double[][] data = new double[sampleSize][];
        for (int k = 0; k < sampleSize; k++) {
            int at = k + random.nextInt(candidates.length - k);
            int pair = candidates[at];
            candidates[at] = candidates[k];
            candidates[k] = pair;
            model[k] = pairs.model[pair];
            data[k] = pairs.data[pair];
        }
        return Pairs.of(model, data);
    }

    /** Refits to the inliers until they stay the same, and returns whether they did. No step raises the cost. */
    private boolean refine(double[] start) {
        double[] weights = inlierWeights(start);
        for (int refit = 0; refit < MOST_REFITS; refit++) {
            int count =
                    (int) Arrays.stream(weights).filter(weight -> weight > 0).count();
            if (count < sampleSize) {
                return false;
            }
            var fit = method.fit(pairs.weighted(weights));
            double[] distances = fit.residuals();
            double[] next = inlierWeights(distances);
            if (Arrays.equals(next, weights)) {
                double cost = cost(distances);
                if (cost < bestCost) {
                    best = fit;
                    bestCost = cost;
                    bestCount = count;
                }
                return true;
            }
            weights = next;
        }
        return false;
    }

    private double[] inlierWeights(double[] distances) {
        double[] weights = new double[distances.length];
        Arrays.setAll(weights, i -> distances[i] <= distance ? pairs.weight(i) : 0);
        return weights;
    }

    private double cost(double[] distances) {
        double cost = 0;
        for (int i = 0; i < distances.length; i++) {
            double share = distances[i] <= distance ? distances[i] / distance : 1;
            cost += pairs.weight(i) * share * share;
        }
        return cost;
    }
}

package dev.discern.novelty;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * What a model remembers of its stream besides the subspace, and the control limits that follow from it.
 *
 * <p>The residual is close to a multiple of a chi-squared variable (Box 1954), so its cube root is close to normal
 * (Wilson and Hilferty 1931). The mean and variance of that root are kept, with weights that grow as the cube of the
 * frame's number, so that the large residuals of a young model soon count for nothing.
 */
final class History implements Serializable {
    private static final long serialVersionUID = 1L;

    /** How many numbers {@link #toArray} gives. */
    static final int SIZE = 9;

    private static final double OUTLIER_SDS = 5;
    private static final int RESIDUALS_BEFORE_CLIPPING = 20;
    private static final double MAX_COUNT = 0x1p53;

    long frames;
    long learned;
    long quiet;
    double weight;
    double squaredWeight;
    private long residuals;
    private double rootMean;
    private double rootVariance;
    private double rootConcentration;

    /** The inverse of {@link #toArray}, from the header of a state. */
    static History of(double[] header, int from) {
        var history = new History();
        history.frames = count(header, from, "frames seen", MAX_COUNT);
        history.learned = count(header, from + 1, "frames learned", (double) history.frames);
        history.quiet = count(header, from + 2, "frames since the last learned", header[from] - header[from + 1]);
        double least = Math.min(1, header[from + 1]);
        history.weight = inRange(header, from + 3, "sum of weights", least, header[from + 1]);
        history.squaredWeight = inRange(header, from + 4, "sum of squared weights", least, history.weight);
        history.residuals = count(header, from + 5, "count of residuals", (double) history.frames);
        history.rootMean = inRange(header, from + 6, "mean root residual", 0, Double.MAX_VALUE);
        history.rootVariance = inRange(header, from + 7, "variance of root residuals", 0, Double.MAX_VALUE);
        history.rootConcentration = inRange(header, from + 8, "sum of squared shares", 0, 1);
        return history;
    }

    static long count(double[] header, int at, String meaning, double most) {
        if (inRange(header, at, meaning, 0, most) != Math.rint(header[at])) {
            throw Checks.bad("state[0][" + at + "] (" + meaning + ")", header[at], "a whole number");
        }
        return (long) header[at];
    }

    private static double inRange(double[] header, int at, String meaning, double least, double most) {
        if (!(header[at] >= least && header[at] <= most)) {
            throw Checks.bad(
                    "state[0][" + at + "] (" + meaning + ")",
                    header[at],
                    "from " + Text.number(least) + " to " + Text.number(most));
        }
        return header[at];
    }

    double[] toArray() {
        return new double[] {
            (double) frames,
            (double) learned,
            (double) quiet,
            weight,
            squaredWeight,
            (double) residuals,
            rootMean,
            rootVariance,
            rootConcentration
        };
    }

    void addLearned(double retention) {
        frames++;
        learned++;
        quiet = 0;
        weight = retention * weight + 1;
        squaredWeight = retention * retention * squaredWeight + 1;
    }

    void addPassed() {
        frames++;
        quiet++;
    }

    /** Takes the residual of a frame of a stream. One far out is clipped, so that it does not hide the next. */
    void addStreamed(double residual, double retention) {
        double root = StrictMath.cbrt(residual);
        if (residuals >= RESIDUALS_BEFORE_CLIPPING && rootVariance > 0) {
            root = Math.min(root, rootMean + OUTLIER_SDS * Math.sqrt(rootVariance));
        }
        addRoot(root, Math.max(4 / (residuals + 4.0), 1 - retention));
    }

    /** Takes the residual of a frame of a batch, where none comes from a younger model than the others. */
    void addBatched(double residual, double retention) {
        addRoot(StrictMath.cbrt(residual), Math.max(1 / (residuals + 1.0), 1 - retention));
    }

    private void addRoot(double root, double share) {
        double deviation = root - rootMean;
        residuals++;
        rootMean += share * deviation;
        rootVariance = (1 - share) * (rootVariance + share * deviation * deviation);
        rootConcentration = (1 - share) * (1 - share) * rootConcentration + share * share;
    }

    double residualLimit(double falseAlarmRate) {
        double freedom = 1 / rootConcentration - 1;
        if (!(freedom >= 1 && Double.isFinite(freedom))) {
            return Double.NaN;
        }
        double sd = Math.sqrt(rootVariance * (1 + rootConcentration) / (1 - rootConcentration));
        double quantile = -new TDistribution(null, freedom).inverseCumulativeProbability(falseAlarmRate);
        return Math.pow(Math.max(0, rootMean + quantile * sd), 3);
    }

    /** Hotelling's distribution for a new frame, with eigenvalues that were divided by the count of frames. */
    double tSquaredLimit(double falseAlarmRate, int rank, boolean centred) {
        double count = weight * weight / squaredWeight;
        double freedom = count - rank + (centred ? 0 : 1);
        if (rank == 0 || !(freedom >= 1)) {
            return Double.NaN;
        }
        // The lower tail of the reciprocal keeps its accuracy at small rates.
        double reciprocal =
                new FDistribution(null, freedom, rank, Double.MIN_NORMAL).inverseCumulativeProbability(falseAlarmRate);
        return rank * (count + (centred ? 1 : 0)) / freedom / reciprocal;
    }
}

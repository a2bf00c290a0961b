package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.IndexSort;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The scores of two classes, each sorted from the least positive to the most.
 *
 * <p>Two sorts of half the size stay in cache better than one, and every statistic of the curve is then one merge of
 * the two, so the curve's points need no storage. The sort's permutations are kept to pair the cases of two curves.
 */
final class RankedScores implements Serializable {
    private static final long serialVersionUID = 1L;

    final int positives;
    final int negatives;
    private final double sign;
    private final boolean[] labels;
    private final double[] positive;
    private final double[] negative;
    private final int[] positiveOrder;
    private final int[] negativeOrder;

    /** A sign of −1 makes low scores the positive ones. */
    RankedScores(double[] scores, boolean[] isPositive, double sign) {
        Checks.length(
                "isPositive", Checks.present("isPositive", isPositive).length, Checks.finite("scores", scores).length);
        this.sign = sign;
        labels = isPositive.clone();
        int count = 0;
        for (boolean label : labels) {
            count += label ? 1 : 0;
        }
        positives = count;
        negatives = labels.length - count;
        if (positives == 0 || negatives == 0) {
            throw new IllegalArgumentException("isPositive has " + positives + " positives and " + negatives
                    + " negatives, but must have both classes");
        }
        // Each score is written to both classes and only its own advances: a branch here would be a coin toss.
        double[] yes = new double[positives];
        double[] no = new double[negatives];
        int p = 0;
        int i = 0;
        for (; p < positives && i - p < negatives; i++) {
            double score = sign * scores[i];
            yes[p] = score;
            no[i - p] = score;
            p += labels[i] ? 1 : 0;
        }
        double[] rest = p < positives ? yes : no;
        for (; i < scores.length; i++) {
            rest[rest.length - (scores.length - i)] = sign * scores[i];
        }
        positiveOrder = IndexSort.order(yes);
        positive = gather(yes, positiveOrder);
        negativeOrder = IndexSort.order(no);
        negative = gather(no, negativeOrder);
    }

    /** Twice the pairs in which the positive outranks the negative, plus the tied pairs. */
    long doubledWins() {
        // Until the classes tie, the merge steps by the sign bit of a difference, and has no branch to mispredict.
        long wins = 0;
        int p = 0;
        int n = 0;
        while (p < positives && n < negatives) {
            double gap = negative[n] - positive[p];
            if (gap == 0) {
                return doubledWinsWithTies();
            }
            int below = (int) (Double.doubleToRawLongBits(gap) >> 63);
            wins += n & ~below;
            n -= below;
            p += 1 + below;
        }
        return 2 * (wins + (long) (positives - p) * negatives);
    }

    private long doubledWinsWithTies() {
        long wins = 0;
        for (Sweep at = sweep(); at.next(); ) {
            wins += (long) (at.falseAlarms - at.previousFalseAlarms) * ((long) at.hits + at.previousHits);
        }
        return wins;
    }

    /** Each case's doubled wins of the positive side against the other class, in the order of the input. */
    Placements placements() {
        long[] ofPositives = new long[positives];
        long[] ofNegatives = new long[negatives];
        for (Sweep at = sweep(); at.next(); ) {
            for (int k = at.previousHits; k < at.hits; k++) {
                ofPositives[positiveOrder[positives - 1 - k]] =
                        2L * negatives - at.falseAlarms - at.previousFalseAlarms;
            }
            for (int k = at.previousFalseAlarms; k < at.falseAlarms; k++) {
                ofNegatives[negativeOrder[negatives - 1 - k]] = (long) at.hits + at.previousHits;
            }
        }
        return new Placements(ofPositives, ofNegatives);
    }

    boolean sameCases(RankedScores other) {
        return Arrays.equals(labels, other.labels);
    }

    /** The outcomes of saying yes from this threshold on. */
    ConfusionMatrix at(double threshold) {
        return confusion(reaching(positive, sign * threshold), reaching(negative, sign * threshold));
    }

    ConfusionMatrix confusion(int hits, int falseAlarms) {
        return ConfusionMatrix.of(hits, positives - hits, falseAlarms, negatives - falseAlarms);
    }

    Sweep sweep() {
        return new Sweep();
    }

    private static int reaching(double[] sorted, double threshold) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < threshold) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return sorted.length - low;
    }

    private static double[] gather(double[] values, int[] order) {
        double[] sorted = new double[order.length];
        for (int i = 0; i < order.length; i++) {
            sorted[i] = values[order[i]];
        }
        return sorted;
    }

    /** A cursor over the curve's points. It starts where nothing is called positive. */
    final class Sweep {
        int hits;
        int falseAlarms;
        int previousHits;
        int previousFalseAlarms;
        private double score = Double.POSITIVE_INFINITY;

        /** Admits all cases with the next score, and returns whether there was one. */
        boolean next() {
            int p = positives - 1 - hits;
            int n = negatives - 1 - falseAlarms;
            if (p < 0 && n < 0) {
                return false;
            }
            previousHits = hits;
            previousFalseAlarms = falseAlarms;
            double top = n < 0 || (p >= 0 && positive[p] >= negative[n]) ? positive[p] : negative[n];
            while (p >= 0 && positive[p] == top) {
                p--;
            }
            while (n >= 0 && negative[n] == top) {
                n--;
            }
            score = top;
            hits = positives - 1 - p;
            falseAlarms = negatives - 1 - n;
            return true;
        }

        double threshold() {
            return sign * score + 0.0;
        }
    }
}

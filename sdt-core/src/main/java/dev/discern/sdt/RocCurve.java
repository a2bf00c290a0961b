package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import dev.discern.sdt.RankedScores.Sweep;
import java.io.Serializable;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The empirical receiver operating characteristic of scores whose true classes are known. Immutable and thread-safe.
 *
 * <p>A case is called positive if its score is at least the threshold (at most, for {@link
 * Direction#LOWER_IS_POSITIVE}). The direction is never guessed, so the area can be below ½. Only equal scores tie, and
 * −0.0 equals 0.0. The curve's first point calls nothing positive and has an infinite threshold; each distinct score
 * adds a point, and straight lines join them.
 *
 * <p>Building it takes O(n log n) time at worst and keeps 13 bytes a score. Each method takes O(n) at most.
 */
public final class RocCurve implements Serializable {
    private static final long serialVersionUID = 1L;

    private final RankedScores ranked;
    private final long doubledWins;

    /** Which scores speak for the positive class. */
    public enum Direction {
        /** High scores do. */
        HIGHER_IS_POSITIVE,
        /** Low scores do. */
        LOWER_IS_POSITIVE
    }

    private RocCurve(RankedScores ranked) {
        this.ranked = ranked;
        doubledWins = ranked.doubledWins();
    }

    /** Returns the curve of finite scores, of which high ones speak for a positive. Both classes must be present. */
    public static RocCurve of(double[] scores, boolean[] isPositive) {
        return of(scores, isPositive, Direction.HIGHER_IS_POSITIVE);
    }

    /** Returns the curve of finite scores in the given direction. Both classes must be present. */
    public static RocCurve of(double[] scores, boolean[] isPositive, Direction direction) {
        double sign = Checks.present("direction", direction) == Direction.HIGHER_IS_POSITIVE ? 1 : -1;
        return new RocCurve(new RankedScores(scores, isPositive, sign));
    }

    /** Returns the number of positive cases. */
    public int positives() {
        return ranked.positives;
    }

    /** Returns the number of negative cases. */
    public int negatives() {
        return ranked.negatives;
    }

    /** Returns the area: the share of positive-negative pairs in the right order, where a tie counts ½. */
    public double auc() {
        return (double) doubledWins / (2 * pairs());
    }

    /**
     * Returns the variance of the area (DeLong, DeLong and Clarke-Pearson, "Comparing the areas under two or more
     * correlated receiver operating characteristic curves", 1988). It is NaN if a class has one case, and 0 if the
     * classes do not overlap, which understates the uncertainty.
     */
    public double aucVariance() {
        return ranked.placements().variance();
    }

    /** Returns the normal interval from {@link #aucVariance}, cut to [0, 1], at a confidence such as 0.95. */
    public Interval aucInterval(double confidence) {
        return Interval.around(auc(), Tails.critical(confidence) * Math.sqrt(aucVariance()), 0, 1);
    }

    /** Returns the area between two specificities, 0 ≤ low &lt; high ≤ 1. It is at most high − low. */
    public double partialAuc(double lowSpecificity, double highSpecificity) {
        checkRange("Specificity", lowSpecificity, highSpecificity);
        return area((1 - highSpecificity) * negatives(), (1 - lowSpecificity) * negatives(), false);
    }

    /** Returns the integral of specificity between two sensitivities, 0 ≤ low &lt; high ≤ 1. */
    public double partialAucOverSensitivity(double lowSensitivity, double highSensitivity) {
        checkRange("Sensitivity", lowSensitivity, highSensitivity);
        return area(lowSensitivity * positives(), highSensitivity * positives(), true);
    }

    /**
     * Returns {@link #partialAuc} on a scale where chance has ½ and a perfect curve 1 (McClish, "Analyzing a portion of
     * the ROC curve", 1989). A curve under the diagonal gets less than ½, and may get less than 0.
     */
    public double standardizedPartialAuc(double lowSpecificity, double highSpecificity) {
        double meanSensitivity = partialAuc(lowSpecificity, highSpecificity) / (highSpecificity - lowSpecificity);
        return 1 - (1 - meanSensitivity) / (lowSpecificity + highSpecificity);
    }

    /** Returns each point's threshold, from the strictest to the most lenient. */
    public double[] thresholds() {
        return points(Sweep::threshold);
    }

    /** Returns each point's sensitivity, or recall, rising from 0 to 1. */
    public double[] sensitivities() {
        return points(at -> (double) at.hits / positives());
    }

    /** Returns each point's 1 − specificity, rising from 0 to 1. */
    public double[] falseAlarmRates() {
        return points(at -> (double) at.falseAlarms / negatives());
    }

    /**
     * Returns each point's PPP, the first being NaN. Against {@link #sensitivities}, it is the precision-recall curve.
     */
    public double[] precisions() {
        return points(RocCurve::precision);
    }

    /** Returns the sum of each point's precision times its gain in recall, without interpolation. */
    public double averagePrecision() {
        double sum = 0;
        for (Sweep at = ranked.sweep(); at.next(); ) {
            sum += (at.hits - at.previousHits) * precision(at);
        }
        return sum / positives();
    }

    /** Returns the outcomes at any threshold but NaN. */
    public ConfusionMatrix confusionAt(double threshold) {
        if (Double.isNaN(threshold)) {
            throw Checks.bad("threshold", threshold, "a number");
        }
        return ranked.at(threshold);
    }

    /** Returns the cut-off with the greatest Sn + Sp − 1 (Youden, "Index for rating diagnostic tests", 1950). */
    public Cutoff youdenCutoff() {
        return cutoffForCosts(negatives(), positives());
    }

    /** Returns the cut-off with the least total cost on these cases. Both costs are above 0. */
    public Cutoff cutoffForCosts(double missCost, double falseAlarmCost) {
        return cheapest(missCost, falseAlarmCost, 1, 1);
    }

    /** Returns the cut-off with the least expected cost where the share of positives is another, within (0, 1). */
    public Cutoff cutoffForCosts(double missCost, double falseAlarmCost, double prevalence) {
        Checks.openProbability("prevalence", prevalence);
        return cheapest(missCost, falseAlarmCost, prevalence / positives(), (1 - prevalence) / negatives());
    }

    /** Returns the most specific cut-off with at least this sensitivity, and the most sensitive of several such. */
    public Cutoff cutoffForSensitivity(double sensitivity) {
        Checks.probability("sensitivity", sensitivity);
        Sweep at = ranked.sweep();
        while ((double) at.hits / positives() < sensitivity) {
            at.next();
        }
        return mostSensitive(at.falseAlarms);
    }

    /** Returns the most sensitive cut-off with at least this specificity, and the most specific of several such. */
    public Cutoff cutoffForSpecificity(double specificity) {
        Checks.probability("specificity", specificity);
        int allowed = Math.min(negatives(), (int) ((1 - specificity) * negatives()) + 1);
        while ((double) (negatives() - allowed) / negatives() < specificity) {
            allowed--;
        }
        return mostSensitive(allowed);
    }

    /**
     * Compares this area with that of other scores of the same cases, in the same order, by DeLong's test. Curves with
     * different labels are refused.
     */
    public AucComparison comparePaired(RocCurve other) {
        if (!ranked.sameCases(Checks.present("other", other).ranked)) {
            throw new IllegalArgumentException(
                    "other has different labels, but must score the same cases in the same order: see compareUnpaired");
        }
        double variance =
                ranked.placements().subtract(other.ranked.placements()).variance();
        double difference = (double) (doubledWins - other.doubledWins) / (2 * pairs());
        return new AucComparison(difference, Math.sqrt(variance), Double.POSITIVE_INFINITY);
    }

    /**
     * Compares this area with that of an independent sample. As in pROC, DeLong's variances are added, and the
     * statistic is referred to Student's t with the Welch-Satterthwaite degrees of freedom for the two numbers of
     * cases.
     */
    public AucComparison compareUnpaired(RocCurve other) {
        double theirs = Checks.present("other", other).aucVariance();
        double ours = aucVariance();
        double sum = ours + theirs;
        double freedom = sum
                * sum
                / (ours * ours / (positives() + negatives() - 1)
                        + theirs * theirs / (other.positives() + other.negatives() - 1));
        return new AucComparison(auc() - other.auc(), Math.sqrt(sum), sum == 0 ? Double.POSITIVE_INFINITY : freedom);
    }

    @Override
    public String toString() {
        return Text.describe("RocCurve", "auc", auc(), "positives", positives(), "negatives", negatives());
    }

    private double pairs() {
        return (double) positives() * negatives();
    }

    private static double precision(Sweep at) {
        return (double) at.hits / (at.hits + at.falseAlarms);
    }

    private double[] points(ToDoubleFunction<Sweep> value) {
        var values = DoubleStream.builder();
        Sweep at = ranked.sweep();
        do {
            values.add(value.applyAsDouble(at));
        } while (at.next());
        return values.build().toArray();
    }

    private static void checkRange(String axis, double low, double high) {
        if (Checks.probability("low" + axis, low) >= Checks.probability("high" + axis, high)) {
            throw Checks.bad("low" + axis, low, "below high" + axis + ", which is " + high);
        }
    }

    /** The integral of hits over false alarms, or of correct rejections over hits, between two counts. */
    private double area(double from, double to, boolean overHits) {
        double sum = 0;
        for (Sweep at = ranked.sweep(); at.next(); ) {
            double x0 = overHits ? at.previousHits : at.previousFalseAlarms;
            double x1 = overHits ? at.hits : at.falseAlarms;
            double y0 = overHits ? negatives() - at.previousFalseAlarms : at.previousHits;
            double y1 = overHits ? negatives() - at.falseAlarms : at.hits;
            double left = Math.max(x0, from);
            double right = Math.min(x1, to);
            if (left < right) {
                sum += (right - left) * (y0 + (y1 - y0) * ((left + right) / 2 - x0) / (x1 - x0));
            }
        }
        return sum / pairs();
    }

    private Cutoff cheapest(double missCost, double falseAlarmCost, double positiveWeight, double negativeWeight) {
        double larger =
                Math.max(Checks.positive("missCost", missCost), Checks.positive("falseAlarmCost", falseAlarmCost));
        double perMiss = missCost / larger * positiveWeight;
        double perFalseAlarm = falseAlarmCost / larger * negativeWeight;
        Sweep at = ranked.sweep();
        double threshold = at.threshold();
        int hits = 0;
        int falseAlarms = 0;
        boolean unique = true;
        while (at.next()) {
            // Against the best so far, so that rounding is relative to the change and not to the whole cost.
            double saved = perMiss * (at.hits - hits);
            double added = perFalseAlarm * (at.falseAlarms - falseAlarms);
            if (Math.abs(saved - added) <= 4 * Math.ulp(saved)) {
                unique = false;
            } else if (saved > added) {
                threshold = at.threshold();
                hits = at.hits;
                falseAlarms = at.falseAlarms;
                unique = true;
            }
        }
        return new Cutoff(threshold, ranked.confusion(hits, falseAlarms), unique);
    }

    private Cutoff mostSensitive(int allowedFalseAlarms) {
        Sweep at = ranked.sweep();
        double threshold = at.threshold();
        while (at.next() && at.falseAlarms <= allowedFalseAlarms) {
            threshold = at.hits > at.previousHits ? at.threshold() : threshold;
        }
        return new Cutoff(threshold, ranked.at(threshold), true);
    }

    /**
     * A chosen point of the curve. Its rates are those of the cases that chose it, and so are optimistic.
     *
     * @param threshold the least positive score that gets a yes; infinite if none does
     * @param confusion the outcomes there
     * @param isUnique false if a more lenient cut-off is just as good
     */
    public record Cutoff(double threshold, ConfusionMatrix confusion, boolean isUnique) implements Serializable {
        @Override
        public String toString() {
            return Text.describe(
                    "Cutoff",
                    "threshold",
                    threshold,
                    "sensitivity",
                    confusion.sensitivity(),
                    "specificity",
                    confusion.specificity(),
                    "unique",
                    isUnique);
        }
    }
}

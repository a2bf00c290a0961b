package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import java.io.Serializable;

/**
 * The four outcomes of yes-or-no decisions, and the measures of Repperger et al. (2010, Eqs. 1 to 9). A measure of
 * the form 0 / 0 is NaN, and another ratio over 0 is infinite.
 *
 * @param hits H, the positives that were called positive
 * @param misses M, the positives that were called negative
 * @param falseAlarms FA, the negatives that were called positive
 * @param correctRejections CR, the negatives that were called negative
 */
public record ConfusionMatrix(long hits, long misses, long falseAlarms, long correctRejections)
        implements Serializable {
    /** The measures that are a share of some cases, and so have binomial intervals. */
    public enum Measure {
        /** H / (H + M). */
        SENSITIVITY,
        /** CR / (CR + FA). */
        SPECIFICITY,
        /** H / (H + FA). */
        POSITIVE_PREDICTIVE_POWER,
        /** CR / (CR + M). */
        NEGATIVE_PREDICTIVE_POWER,
        /** FA / (CR + FA). */
        ALPHA,
        /** M / (H + M). */
        BETA,
        /** (H + CR) / total. */
        ACCURACY,
        /** (H + M) / total. */
        PREVALENCE
    }

    /** How d′ and c treat a rate of 0 or 1, whose normal quantile is infinite. */
    public enum Correction {
        /** Leaves the rates as they are, so d′ and c may be infinite or NaN. */
        NONE,
        /** Adds ½ to every cell, always (Hautus 1995). */
        LOG_LINEAR,
        /** Moves only a rate of 0 or 1, by half a count: the 1 / (2N) rule (Macmillan and Kaplan 1985). */
        HALF_COUNT
    }

    /** Refuses a negative count, and a total beyond the range of a long. */
    public ConfusionMatrix {
        Checks.atLeast("hits", hits, 0);
        Checks.atLeast("misses", misses, 0);
        Checks.atLeast("falseAlarms", falseAlarms, 0);
        Checks.atLeast("correctRejections", correctRejections, 0);
        sum(sum(hits, misses), sum(falseAlarms, correctRejections));
    }

    /** Returns the matrix of these counts. */
    public static ConfusionMatrix of(long hits, long misses, long falseAlarms, long correctRejections) {
        return new ConfusionMatrix(hits, misses, falseAlarms, correctRejections);
    }

    /** Counts the outcomes of decisions, where true means positive, against the truth of the same cases. */
    public static ConfusionMatrix of(boolean[] decisions, boolean[] isPositive) {
        Checks.length(
                "isPositive",
                Checks.present("isPositive", isPositive).length,
                Checks.present("decisions", decisions).length);
        long[] cells = new long[4];
        for (int i = 0; i < decisions.length; i++) {
            cells[cell(decisions[i], isPositive[i])]++;
        }
        return of(cells[0], cells[1], cells[2], cells[3]);
    }

    /** An outcome's place in the order H, M, FA, CR. */
    static int cell(boolean decision, boolean isPositive) {
        return (isPositive ? 0 : 2) + (decision ? 0 : 1);
    }

    /** Returns the matrix of both sets of cases together. */
    public ConfusionMatrix merge(ConfusionMatrix other) {
        return of(
                sum(hits, Checks.present("other", other).hits),
                sum(misses, other.misses),
                sum(falseAlarms, other.falseAlarms),
                sum(correctRejections, other.correctRejections));
    }

    /** Returns the number of cases. */
    public long total() {
        return hits + misses + falseAlarms + correctRejections;
    }

    /** Returns a measure with its counts, which gives its intervals: {@code proportion(SENSITIVITY).wilson(0.95)}. */
    public Proportion proportion(Measure measure) {
        return switch (Checks.present("measure", measure)) {
            case SENSITIVITY -> Proportion.of(hits, hits + misses);
            case SPECIFICITY -> Proportion.of(correctRejections, correctRejections + falseAlarms);
            case POSITIVE_PREDICTIVE_POWER -> Proportion.of(hits, hits + falseAlarms);
            case NEGATIVE_PREDICTIVE_POWER -> Proportion.of(correctRejections, correctRejections + misses);
            case ALPHA -> Proportion.of(falseAlarms, correctRejections + falseAlarms);
            case BETA -> Proportion.of(misses, hits + misses);
            case ACCURACY -> Proportion.of(hits + correctRejections, total());
            case PREVALENCE -> Proportion.of(hits + misses, total());
        };
    }

    /** Returns Sn = H / (H + M), also called hit rate, recall and power. */
    public double sensitivity() {
        return proportion(Measure.SENSITIVITY).value();
    }

    /** Returns Sp = CR / (CR + FA). */
    public double specificity() {
        return proportion(Measure.SPECIFICITY).value();
    }

    /** Returns PPP = H / (H + FA), also called precision, at the prevalence of these cases. */
    public double positivePredictivePower() {
        return proportion(Measure.POSITIVE_PREDICTIVE_POWER).value();
    }

    /** Returns NPP = CR / (CR + M), at the prevalence of these cases. */
    public double negativePredictivePower() {
        return proportion(Measure.NEGATIVE_PREDICTIVE_POWER).value();
    }

    /** Returns the false-alarm rate α = 1 − Sp. */
    public double alpha() {
        return proportion(Measure.ALPHA).value();
    }

    /** Returns the miss rate β = 1 − Sn. The power is 1 − β. */
    public double beta() {
        return proportion(Measure.BETA).value();
    }

    /** Returns the share of decisions that are right. */
    public double accuracy() {
        return proportion(Measure.ACCURACY).value();
    }

    /** Returns the share of cases that are positive. */
    public double prevalence() {
        return proportion(Measure.PREVALENCE).value();
    }

    /** Returns Sn / α, the factor by which a yes multiplies the odds of a positive. */
    public double positiveLikelihoodRatio() {
        return sensitivity() / alpha();
    }

    /** Returns β / Sp, the factor by which a no multiplies the odds of a positive. */
    public double negativeLikelihoodRatio() {
        return beta() / specificity();
    }

    /** Returns the diagnostic odds ratio H · CR / (M · FA), which is each side of Theorem 1. */
    public double oddsRatio() {
        return (double) hits * (double) correctRejections / ((double) misses * (double) falseAlarms);
    }

    /** Returns the predictive powers of these rates at another prevalence, from 0 to 1. */
    public PredictivePower atPrevalence(double prevalence) {
        return PredictivePower.byBayes(sensitivity(), beta(), alpha(), specificity(), prevalence);
    }

    /** Returns d′ = Φ⁻¹(Sn) − Φ⁻¹(α). It is NaN under any correction if a class has no cases. */
    public double dPrime(Correction correction) {
        return z(hits, misses, correction) - z(falseAlarms, correctRejections, correction);
    }

    /** Returns the bias c = −(Φ⁻¹(Sn) + Φ⁻¹(α)) / 2, above 0 for a leaning to no. NaN if a class has no cases. */
    public double criterion(Correction correction) {
        return 0 - (z(hits, misses, correction) + z(falseAlarms, correctRejections, correction)) / 2;
    }

    private static double z(long yes, long no, Correction correction) {
        double fewer = (double) Math.min(yes, no);
        double all = (double) (yes + no);
        double rate =
                switch (Checks.present("correction", correction)) {
                    case NONE -> fewer / all;
                    case LOG_LINEAR -> (fewer + 0.5) / (all + 1);
                    case HALF_COUNT -> Math.max(fewer, 0.5) / all;
                };
        return all == 0 ? Double.NaN : (yes > no ? -1 : 1) * Tails.quantile(rate);
    }

    private static long sum(long a, long b) {
        if (a + b < 0) {
            throw Checks.bad("the total count", Long.toUnsignedString(a + b), "at most " + Long.MAX_VALUE);
        }
        return a + b;
    }
}

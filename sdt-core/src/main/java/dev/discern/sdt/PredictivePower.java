package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * How far a detector's answers can be trusted. A power is NaN if that answer is never given.
 *
 * @param positive PPP, the chance that a yes is right
 * @param negative NPP, the chance that a no is right
 */
public record PredictivePower(double positive, double negative) implements Serializable {
    /** Returns the powers by Bayes's rule. Each argument is from 0 to 1. */
    public static PredictivePower atPrevalence(double sensitivity, double specificity, double prevalence) {
        Checks.probability("sensitivity", sensitivity);
        Checks.probability("specificity", specificity);
        return byBayes(sensitivity, 1 - sensitivity, 1 - specificity, specificity, prevalence);
    }

    static PredictivePower byBayes(double hit, double miss, double falseAlarm, double rejection, double prevalence) {
        double rest = 1 - Checks.probability("prevalence", prevalence);
        return new PredictivePower(
                hit * prevalence / (hit * prevalence + falseAlarm * rest),
                rejection * rest / (rejection * rest + miss * prevalence));
    }

    @Override
    public String toString() {
        return Text.describe("PredictivePower", "positive", positive, "negative", negative);
    }
}

package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import org.apache.commons.math3.special.Beta;

/**
 * A count out of independent trials, with its binomial confidence intervals. Without trials, the value and the
 * intervals are NaN.
 *
 * @param successes from 0 to the number of trials
 * @param trials how many there were
 */
public record Proportion(long successes, long trials) implements Serializable {
    private static final long MAX_EXACT_TRIALS = 1_000_000_000_000L;

    /** Refuses a negative count, and more successes than trials. */
    public Proportion {
        Checks.atLeast("trials", trials, 0);
        if (successes < 0 || successes > trials) {
            throw Checks.bad("successes", successes, "from 0 to " + trials);
        }
    }

    /** Returns so many successes out of so many trials. */
    public static Proportion of(long successes, long trials) {
        return new Proportion(successes, trials);
    }

    /** Returns successes / trials. */
    public double value() {
        return (double) successes / trials;
    }

    /**
     * Returns the score interval, without continuity correction (Wilson, "Probable inference, the law of succession,
     * and statistical inference", 1927). Its coverage is near the confidence, such as 0.95, on average.
     */
    public Interval wilson(double confidence) {
        double z = Tails.critical(confidence);
        if (trials == 0) {
            return Interval.UNDEFINED;
        }
        double k = (double) successes;
        double far = k + z * z / 2 + z * Math.sqrt(value() * (double) (trials - successes) + z * z / 4);
        double high = successes == trials ? 1 : Math.min(1, far / ((double) trials + z * z));
        // The product of the two roots gives the lower one without cancellation.
        return new Interval(successes == 0 ? 0 : Math.min(high, k * value() / far), high);
    }

    /**
     * Returns the exact interval (Clopper and Pearson, "The use of confidence or fiducial limits illustrated in the
     * case of the binomial", 1934), whose coverage is never below the confidence. More than 1e12 trials are refused.
     */
    public Interval exact(double confidence) {
        double tail = (1 - Checks.openProbability("confidence", confidence)) / 2;
        if (trials > MAX_EXACT_TRIALS) {
            throw Checks.bad("trials", trials, "at most 1e12 for an exact interval: use Wilson's");
        }
        if (trials == 0) {
            return Interval.UNDEFINED;
        }
        double k = (double) successes;
        double rest = (double) (trials - successes);
        return new Interval(
                successes == 0 ? 0 : Bisection.root(p -> Beta.regularizedBeta(p, k, rest + 1) - tail, 0, value()),
                successes == trials
                        ? 1
                        : Bisection.root(p -> Beta.regularizedBeta(p, k + 1, rest) - (1 - tail), value(), 1));
    }

    @Override
    public String toString() {
        return "Proportion[" + successes + "/" + trials + " = " + Text.number(value()) + "]";
    }
}

package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/** The two hypotheses of a sequential test. */
sealed interface Hypotheses extends Serializable {
    /** One observation's log-likelihood ratio. */
    double evidence(double observation);

    /** How the evidence is distributed at a true value of the parameter. */
    Steps stepsAt(double truth);

    record Bernoulli(double p0, double p1, double ofOne, double ofZero) implements Hypotheses {
        static Bernoulli of(double p0, double p1) {
            return new Bernoulli(p0, p1, Math.log(p1) - Math.log(p0), Math.log1p(-p1) - Math.log1p(-p0));
        }

        @Override
        public double evidence(double observation) {
            if (observation != 0 && observation != 1) {
                throw Checks.bad("observation", observation, "0 or 1");
            }
            return observation == 1 ? ofOne : ofZero;
        }

        @Override
        public Steps stepsAt(double truth) {
            Checks.probability("truth", truth);
            return Steps.discrete(new double[] {ofOne, ofZero}, new double[] {truth, 1 - truth});
        }

        @Override
        public String toString() {
            return Text.describe("Bernoulli", "p0", p0, "p1", p1);
        }
    }

    record Gaussian(double mean0, double mean1, double sd) implements Hypotheses {
        @Override
        public double evidence(double observation) {
            return (mean1 - mean0) / sd * ((Checks.finite("observation", observation) - (mean0 / 2 + mean1 / 2)) / sd);
        }

        @Override
        public Steps stepsAt(double truth) {
            double drift = evidence(Checks.finite("truth", truth));
            double variance = Math.pow((mean1 - mean0) / sd, 2);
            return new Steps(drift, variance + drift * drift, -2 * drift / variance);
        }

        @Override
        public String toString() {
            return Text.describe("Gaussian", "mean0", mean0, "mean1", mean1, "sd", sd);
        }
    }

    record Custom(SequentialTest.LogLikelihoodRatio ratio) implements Hypotheses {
        @Override
        public double evidence(double observation) {
            if (Double.isNaN(observation)) {
                throw Checks.bad("observation", observation, "a number");
            }
            return ratio.at(observation);
        }

        @Override
        public Steps stepsAt(double truth) {
            throw new IllegalStateException(
                    "a custom log-likelihood ratio has no parameter: pass typical observations, or simulate");
        }

        @Override
        public String toString() {
            return "Custom";
        }
    }
}

package dev.discern.kalman;

import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Fits the noise variances of any filter to a recording by maximum likelihood, which is the product of the innovations'
 * densities. Immutable and thread-safe if the model is. For one series, {@link SeriesSmoother} is simpler and faster.
 *
 * <p>The search is over logarithms, within a factor of 1e12 of the guess. A likelihood is flat where a variance is far
 * too small, so Nelder and Mead's simplex takes turns with scans over powers of ten, until neither gains. Two variances
 * take a few hundred passes over the recording. The maximum may be a local one.
 */
public final class NoiseFit implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_VARIANCES = 20;
    private static final int DECADES = 12;
    private static final int ROUNDS = 20;
    private static final double PROGRESS = 1e-7;

    private final Model model;
    private final double[] guess;
    private final int burnIn;

    /** A filter as a function of its unknown variances. */
    @FunctionalInterface
    public interface Model extends Serializable {
        /** Returns the filter with these variances, which are all above 0. */
        Kalman with(double[] variances);
    }

    private NoiseFit(Model model, double[] guess, int burnIn) {
        this.model = model;
        this.guess = guess;
        this.burnIn = burnIn;
    }

    /** Returns the fit of a model with 1 to 20 variances, from a guess above 0 for each. */
    public static NoiseFit of(Model model, double... guess) {
        Checks.between("the number of variances", Checks.present("guess", guess).length, 1, MAX_VARIANCES);
        return new NoiseFit(
                Checks.present("model", model),
                Arrays.stream(guess)
                        .map(each -> Checks.positive("a guess", each))
                        .toArray(),
                0);
    }

    /**
     * Sets how many updates at the start are left out of the likelihood, as they should be after a vague prior; the
     * default is 0.
     */
    public NoiseFit withBurnIn(int updates) {
        return new NoiseFit(model, guess, Checks.atLeast("updates", updates, 0));
    }

    /**
     * Fits a recording, which is given as to {@link Kalman#filter}.
     *
     * @throws NumericalException if the filter fails at the guess, or the search does not settle
     */
    public Result fit(GaussianState prior, double[] times, double[][] measurements) {
        return fit(prior, times, measurements, new double[Math.max(0, Checks.present("times", times).length - 1)][0]);
    }

    /** Fits a recording with control inputs. */
    public Result fit(GaussianState prior, double[] times, double[][] measurements, double[][] controls) {
        Checks.atLeast(
                "the number of measurements",
                Checks.present("measurements", measurements).length,
                (long) burnIn + guess.length);
        Samples.controls(controls, times);
        var search = new Search(kalman -> {
            double[] sum = {0};
            int[] seen = {0};
            kalman.run(prior, times, measurements, k -> controls[k], prediction -> {}, update -> {
                sum[0] += seen[0]++ < burnIn ? 0 : update.logLikelihood();
            });
            return sum[0];
        });
        for (int round = 0; round < ROUNDS; round++) {
            double before = search.height;
            search.scan();
            if (round > 0 && search.height - before < PROGRESS) {
                double[] variances = variances(search.best);
                return new Result(variances, model.with(variances.clone()), search.height, search.passes);
            }
            search.climb();
        }
        throw unsettled();
    }

    private double[] variances(double[] powers) {
        double[] variances = new double[guess.length];
        Arrays.setAll(variances, i -> guess[i] * Math.pow(10, Math.max(-DECADES, Math.min(DECADES, powers[i]))));
        return variances;
    }

    private static NumericalException unsettled() {
        return new NumericalException("the search for the variances did not settle: fit fewer, or guess closer");
    }

    /** The best point so far, in powers of ten from the guess. */
    private final class Search {
        private final ToDoubleFunction<Kalman> logLikelihood;
        private double[] best = new double[guess.length];
        private double height;
        private long passes = 1;

        Search(ToDoubleFunction<Kalman> logLikelihood) {
            this.logLikelihood = logLikelihood;
            height = logLikelihood.applyAsDouble(Checks.present("the model's filter", model.with(guess.clone())));
        }

        /** Moves all variances together, and then each alone. */
        void scan() {
            for (int i = -1; i < guess.length; i++) {
                double[] from = best;
                for (int power = -DECADES; power <= DECADES; power++) {
                    double[] point = from.clone();
                    for (int j = 0; j < point.length; j++) {
                        point[j] = i < 0 ? from[j] + power : j == i ? power : from[j];
                    }
                    visit(point);
                }
            }
        }

        void climb() {
            try {
                new SimplexOptimizer(1e-13, 1e-10)
                        .optimize(
                                new MaxEval(2000 * guess.length * guess.length),
                                new ObjectiveFunction(this::visit),
                                GoalType.MAXIMIZE,
                                new InitialGuess(best),
                                new NelderMeadSimplex(guess.length, 0.3));
            } catch (TooManyEvaluationsException e) {
                throw unsettled();
            }
        }

        private double visit(double[] powers) {
            passes++;
            double value;
            try {
                value = logLikelihood.applyAsDouble(model.with(variances(powers)));
            } catch (NumericalException e) {
                return -Double.MAX_VALUE;
            }
            if (value > height) {
                height = value;
                best = powers.clone();
            }
            return value;
        }
    }

    @Override
    public String toString() {
        return Text.describe("NoiseFit", "guess", guess, "burnIn", burnIn);
    }

    /** The fitted variances, and the filter that has them. Immutable. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final double[] variances;
        private final Kalman kalman;
        private final double logLikelihood;
        private final long passes;

        private Result(double[] variances, Kalman kalman, double logLikelihood, long passes) {
            this.variances = variances;
            this.kalman = kalman;
            this.logLikelihood = logLikelihood;
            this.passes = passes;
        }

        /** Returns the variances. One whose best value is 0 comes out too small to matter. */
        public double[] variances() {
            return variances.clone();
        }

        /** Returns the filter with these variances. */
        public Kalman kalman() {
            return kalman;
        }

        /** Returns the natural logarithm of the likelihood after the burn-in. */
        public double logLikelihood() {
            return logLikelihood;
        }

        /** Returns how often the recording was filtered. */
        public long passes() {
            return passes;
        }

        @Override
        public String toString() {
            return Text.describe("NoiseFit.Result", "variances", variances, "logLikelihood", logLikelihood);
        }
    }
}

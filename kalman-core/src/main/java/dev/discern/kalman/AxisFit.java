package dev.discern.kalman;

import dev.discern.linalg.NumericalException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The noise variance and the intensity of process noise that make some series most likely, from a diffuse start.
 *
 * <p>Scaling both leaves the gains as they are, so their best common scale has a closed form, and only their ratio is
 * searched for: at every power of ten, then by Brent's method, and at 0 and infinity. That takes about 50 passes.
 */
final class AxisFit {
    private static final double TIE = 1e-9;
    private static final int HIGHEST_POWER = 14;

    private final AxisModel model;
    private final double[] times;
    private final double[][] series;
    private final double turn;
    private final Level noise;
    private final Level intensity;
    private final double unit;

    /** A level for each series, as a multiple of their mean; the mean is NaN where it is to be fitted. */
    private static final class Level {
        final double mean;
        final double[] shares;

        Level(double[] given) {
            mean = Arrays.stream(given).average().orElseThrow();
            shares = Arrays.stream(given)
                    .map(value -> mean > 0 ? value / mean : 1)
                    .toArray();
        }

        boolean isFree() {
            return Double.isNaN(mean);
        }
    }

    /** Where levels differ between the series, these are their means. The likelihood is NaN where it has no bound. */
    record Levels(double noise, double intensity, double logLikelihood) {}

    /** Noises and intensities are given for each series, or are NaN. */
    AxisFit(AxisModel model, double[] times, double[][] series, double turn, double[] noises, double[] intensities) {
        this.model = model;
        this.times = times;
        this.series = series;
        this.turn = turn;
        noise = new Level(noises);
        intensity = new Level(intensities);
        double span = times[times.length - 1] - times[0];
        unit = span > 0 ? Math.pow(span / (times.length - 1), -model.power) : 1;
    }

    /** The fewest values of a series from which its levels can be fitted. */
    static int fewestValues(AxisModel model) {
        return model == AxisModel.LEVEL ? 3 : 4;
    }

    Levels best() {
        if (!noise.isFree() && !intensity.isFree()) {
            return scaled(noise.mean, intensity.mean, 1);
        }
        Levels best = noise.mean == 0 ? at(0, unit) : intensity.mean == 0 ? at(1, 0) : search();
        if (best.logLikelihood == Double.NEGATIVE_INFINITY) {
            throw new NumericalException("no noise levels fit: the values are too large, or contradict a noise of 0");
        }
        return best;
    }

    private Levels search() {
        Levels still = at(1, 0);
        if (Double.isNaN(still.logLikelihood)) {
            return still;
        }
        int lowest = -4 - (int) Math.ceil((model.power + 1) * Math.log10(times.length));
        int peak = lowest;
        double height = Double.NEGATIVE_INFINITY;
        for (int power = lowest; power <= HIGHEST_POWER; power++) {
            double here = atPower(power).logLikelihood;
            if (here > height) {
                height = here;
                peak = power;
            }
        }
        Levels best = atPower(new BrentOptimizer(1e-9, 1e-7)
                .optimize(
                        new MaxEval(500),
                        new UnivariateObjectiveFunction(power -> atPower(power).logLikelihood),
                        GoalType.MAXIMIZE,
                        new SearchInterval(peak - 1, peak + 1, peak))
                .getPoint());
        for (Levels end : List.of(at(0, unit), still)) {
            best = end.logLikelihood >= best.logLikelihood - TIE ? end : best;
        }
        return best;
    }

    private Levels atPower(double power) {
        double ratio = Math.pow(10, power);
        return at(1 / (1 + ratio), unit * ratio / (1 + ratio));
    }

    /** The best levels in the proportion r to q that agree with what is given. */
    private Levels at(double r, double q) {
        double scale = noise.mean > 0 ? noise.mean / r : intensity.mean > 0 ? intensity.mean / q : Double.NaN;
        return Double.isInfinite(scale) ? new Levels(r, q, Double.NEGATIVE_INFINITY) : scaled(r, q, scale);
    }

    /** The likelihood of r and q times a scale, or times the best scale if that is NaN. */
    private Levels scaled(double r, double q, double given) {
        long count = 0;
        double logs = 0;
        double squares = 0;
        for (int i = 0; i < series.length; i++) {
            double own = r * noise.shares[i];
            AxisState state = model.unknown();
            for (int k = 0; k < times.length; k++) {
                state = state.predict(model, q * intensity.shares[i], k == 0 ? 0 : times[k] - times[k - 1]);
                double total = state.variance() + own;
                if (!Double.isNaN(series[i][k]) && Double.isFinite(total)) {
                    double innovation = Turns.wrap(series[i][k] - state.value(), turn);
                    if (total == 0) {
                        return new Levels(r, q, Double.NEGATIVE_INFINITY);
                    }
                    count++;
                    logs += Math.log(total);
                    squares += innovation * innovation / total;
                }
                state = state.update(series[i][k], own, turn);
            }
        }
        double scale = Double.isNaN(given) ? squares / Math.max(1, count) : given;
        double logLikelihood = squares == Double.POSITIVE_INFINITY
                ? Double.NEGATIVE_INFINITY
                : -0.5 * (logs + count * Math.log(2 * Math.PI * scale) + squares / scale);
        return new Levels(
                noise.isFree() ? r * scale : noise.mean,
                intensity.isFree() ? q * scale : intensity.mean,
                logLikelihood);
    }
}

package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import java.util.function.Consumer;

/**
 * Series whose chaos measures are known, to try a method on. Each leaves out a transient, so that it starts on the
 * attractor, and has at most 100 million samples. One that runs off to infinity throws {@link
 * dev.discern.linalg.NumericalException}.
 */
public final class ChaoticSeries {
    private static final int MAX_LENGTH = 100_000_000;
    private static final int TRANSIENT = 100;
    private static final double LORENZ_STEP = 0.01;
    private static final double LORENZ_TRANSIENT = 50;

    private ChaoticSeries() {}

    /** Returns the map x → growth × x (1 − x) from a start in [0, 1]. At a growth of 4 its exponent is ln 2. */
    public static double[] logistic(double growth, double start, int length) {
        Checks.nonNegative("growth", growth);
        return record(
                length,
                TRANSIENT,
                new double[] {Checks.probability("start", start)},
                s -> s[0] = growth * s[0] * (1 - s[0]));
    }

    /** Returns x of Hénon's map (x, y) → (1 − 1.4x² + y, 0.3x) from (start, 0). Its exponent is 0.419. */
    public static double[] henon(double start, int length) {
        return record(length, TRANSIENT, new double[] {Checks.finite("start", start), 0}, s -> {
            double x = s[0];
            s[0] = 1 - 1.4 * x * x + s[1];
            s[1] = 0.3 * x;
        });
    }

    /**
     * Returns x of Lorenz's flow, with σ = 10, ρ = 28 and β = 8/3, from (start, 1, 1). Its exponent is 0.906 per unit
     * of time. The integration is fourth-order Runge-Kutta in steps of at most 0.01.
     *
     * @param timeStep the time between samples, from 0.0001 to 10
     */
    public static double[] lorenz(double start, double timeStep, int length) {
        if (!(timeStep >= 1e-4 && timeStep <= 10)) {
            throw Checks.bad("timeStep", timeStep, "from 0.0001 to 10");
        }
        int parts = (int) Math.ceil(timeStep / LORENZ_STEP);
        double h = timeStep / parts;
        return record(
                length, (int) (LORENZ_TRANSIENT / timeStep), new double[] {Checks.finite("start", start), 1, 1}, s -> {
                    for (int part = 0; part < parts; part++) {
                        double[] a = lorenzSlope(s, s, 0);
                        double[] b = lorenzSlope(s, a, h / 2);
                        double[] c = lorenzSlope(s, b, h / 2);
                        double[] d = lorenzSlope(s, c, h);
                        for (int i = 0; i < 3; i++) {
                            s[i] += h / 6 * (a[i] + 2 * b[i] + 2 * c[i] + d[i]);
                        }
                    }
                });
    }

    private static double[] lorenzSlope(double[] state, double[] direction, double distance) {
        double x = state[0] + distance * direction[0];
        double y = state[1] + distance * direction[1];
        double z = state[2] + distance * direction[2];
        return new double[] {10 * (y - x), x * (28 - z) - y, x * y - 8 * z / 3};
    }

    private static double[] record(int length, int skipped, double[] state, Consumer<double[]> advance) {
        double[] series = new double[Checks.between("length", length, 1, MAX_LENGTH)];
        for (int i = -skipped; i < length; i++) {
            advance.accept(state);
            series[Math.max(0, i)] = state[0];
        }
        return Checks.noOverflow("the orbit", series);
    }
}

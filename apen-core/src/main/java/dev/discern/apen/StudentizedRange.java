package dev.discern.apen;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;

/**
 * The distribution of the range of k standard normal values over an independent estimate s of their SD.
 *
 * <p>Its upper tail is an integral, over ln s, of the chance that the range exceeds qs, which is itself an integral
 * over the largest value. Both integrands are smooth and vanish quickly, so the trapezoid rule converges geometrically.
 * The outer nodes are fixed in ln qs, so that all values of q share the inner integrals. Not thread-safe.
 */
final class StudentizedRange {
    private static final double INNER_STEP = 0.125;
    private static final int INNER_NODES = 72;
    private static final int MAX_OUTER_NODES = 5000;
    private static final double NEGLIGIBLE = 1e-17;

    /** A range whose chance underflows. */
    private static final double IMPOSSIBLE = 55;

    private final int groups;
    private final double freedom;
    private final double step;
    private final double total;
    private final Map<Long, Double> rangeTails = new HashMap<>();

    StudentizedRange(int groups, long freedom) {
        this.groups = groups;
        this.freedom = (double) freedom;
        step = Math.min(0.05, 0.4 / Math.sqrt((double) freedom));
        double sum = 0;
        for (int node = -MAX_OUTER_NODES / 5; node < MAX_OUTER_NODES / 5; node++) {
            sum += density(node * step);
        }
        total = sum;
    }

    /** The chance of a value above q. */
    double tail(double q) {
        if (!(q > 0 && q < Double.POSITIVE_INFINITY)) {
            return Double.isNaN(q) ? q : q > 0 ? 0 : 1;
        }
        double logQ = Math.log(q);
        long peak = Math.round((logQ - Math.log(Math.hypot(1, q / Math.sqrt(2 * freedom)))) / step);
        return Math.min(1, (sumFrom(peak, 1, logQ) + sumFrom(peak - 1, -1, logQ)) / total);
    }

    /** The q with this chance of a value above it. */
    double critical(double chance) {
        double logQ = new BrentSolver(1e-13).solve(500, x -> tail(Math.exp(x)) - chance, -50, 50, 1);
        return Math.exp(logQ);
    }

    private double sumFrom(long first, long direction, double logQ) {
        double sum = 0;
        for (int i = 0; i < MAX_OUTER_NODES; i++) {
            long node = first + i * direction;
            double term = density(node * step - logQ)
                    * rangeTails.computeIfAbsent(node, at -> rangeTail(Math.exp(at * step)));
            sum += term;
            if (term <= NEGLIGIBLE * sum) {
                break;
            }
        }
        return sum;
    }

    /** The density of ln s, but for a factor. */
    private double density(double logS) {
        return Math.exp(freedom * (logS - Math.expm1(2 * logS) / 2));
    }

    /** The chance that the range exceeds w: the largest value is z, and not all of the others lie within w of it. */
    private double rangeTail(double w) {
        if (w > IMPOSSIBLE) {
            return 0;
        }
        double sum = 0;
        for (int node = -INNER_NODES; node <= INNER_NODES; node++) {
            double z = w / 2 + node * INNER_STEP;
            double below = normal(z);
            double outside = -Math.expm1((groups - 1) * Math.log1p(-Math.min(1, normal(z - w) / below)));
            sum += Math.exp(-z * z / 2) * Math.pow(below, groups - 1) * outside;
        }
        return groups * sum * INNER_STEP / Math.sqrt(2 * Math.PI);
    }

    private static double normal(double z) {
        return Erf.erfc(-z / Math.sqrt(2)) / 2;
    }
}

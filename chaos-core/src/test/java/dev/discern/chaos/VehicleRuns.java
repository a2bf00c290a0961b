package dev.discern.chaos;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Compares the vehicle's expansion with runs of the real filter, in standard errors of those runs. */
final class VehicleRuns {
    static final int STAGES = 50;

    private VehicleRuns() {}

    /**
     * The largest deviation of each statistic, over both components and all stages (every seventh for the last two).
     */
    static Map<String, Double> deviations(VehicleExample vehicle, int runs) {
        var result = vehicle.compute(STAGES);
        double[][][] errors = new double[2][STAGES][runs];
        for (int r = 0; r < runs; r++) {
            double[][] run = vehicle.simulate(STAGES, r);
            for (int i = 0; i < STAGES; i++) {
                errors[0][i][r] = run[i][0];
                errors[1][i][r] = run[i][1];
            }
        }
        Map<String, Double> worst = new TreeMap<>();
        BiConsumer<String, Double> note =
                (name, deviation) -> worst.merge(name, Math.abs(deviation) * Math.sqrt(runs), Math::max);
        for (int c = 0; c < 2; c++) {
            // At stage 0 the velocity has no error at all.
            for (int i = c; i < STAGES; i++) {
                StageError error = result.stage(i);
                var drawn = new DescriptiveStatistics(errors[c][i]);
                double sd = drawn.getStandardDeviation();
                note.accept("mean", (error.mean(c) - drawn.getMean()) / sd);
                note.accept("sd", (error.sd(c) / sd - 1) / Math.sqrt((drawn.getKurtosis() + 2) / 4));
                if (i % 7 == 6) {
                    double bound = Math.abs(error.mean(c)) + 1.5 * error.sd(c);
                    double share = Arrays.stream(errors[c][i])
                                    .filter(e -> Math.abs(e) > bound)
                                    .count()
                            / (double) runs;
                    note.accept(
                            "exceedance",
                            (error.exceedance(c, bound).value() - share) / Math.sqrt(share * (1 - share)));
                    double correlation = new PearsonsCorrelation().correlation(errors[c][i], errors[c][i - 2]);
                    note.accept(
                            "correlation",
                            (result.correlation(i, i - 2, c) - correlation)
                                    / correlationSd(errors[c][i], errors[c][i - 2], correlation));
                }
            }
        }
        return worst;
    }

    /** By the delta method, as the errors need not be normal. */
    private static double correlationSd(double[] a, double[] b, double correlation) {
        double[] x = StatUtils.normalize(a);
        double[] y = StatUtils.normalize(b);
        return Math.sqrt(IntStream.range(0, x.length)
                .mapToDouble(r -> Math.pow(x[r] * y[r] - correlation * (x[r] * x[r] + y[r] * y[r]) / 2, 2))
                .average()
                .orElseThrow());
    }

    /** The largest relative difference between two degrees' SDs. */
    static double sdGap(int degree, int otherDegree) {
        var a = VehicleExample.withDefaults().withDegree(degree).compute(STAGES);
        var b = VehicleExample.withDefaults().withDegree(otherDegree).compute(STAGES);
        return IntStream.range(2, 2 * STAGES)
                .mapToDouble(
                        k -> Math.abs(a.stage(k / 2).sd(k % 2) / b.stage(k / 2).sd(k % 2) - 1))
                .max()
                .orElseThrow();
    }
}

package dev.discern.workbench.demo;

import dev.discern.chaos.ChaosBasis;
import dev.discern.chaos.ChaosProjection;
import dev.discern.chaos.Distribution;
import dev.discern.chaos.PolynomialFamily;
import dev.discern.chaos.RandomScalar;
import dev.discern.chaos.VehicleExample;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.plot.Figure;
import dev.discern.workbench.plot.Plot;
import dev.discern.workbench.plot.TrackingErrorPlot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

final class ChaosChapter {
    private static final String PAPER = "DeVore and Bateman 2010, ";
    private static final double SINE_VARIANCE = (1 - Math.exp(-2)) / 2;

    private ChaosChapter() {}

    static void write(Page page) {
        sine(page);
        ishigami(page);
        vehicle(page);
    }

    private static void sine(Page page) {
        page.text("Polynomial chaos writes a random quantity as a series of orthonormal polynomials in its inputs."
                + " Here is the sine of a standard normal Q on two bases. The uniform one leads with two"
                + " coefficients; from six on, the Gaussian one is far ahead in mean square.");
        int[] sizes = {2, 6, 10};
        double[] x =
                IntStream.rangeClosed(-100, 100).mapToDouble(k -> k * 0.015).toArray();
        List<Plot> plots = new ArrayList<>();
        List<double[]> errors = new ArrayList<>();
        for (PolynomialFamily family : List.of(PolynomialFamily.hermite(), PolynomialFamily.legendre())) {
            Plot plot = Plot.of("sin(Q) on " + family + " polynomials", "value", "density")
                    .size(800, 420);
            double[] error = new double[sizes.length];
            for (int k = 0; k < sizes.length; k++) {
                var basis = ChaosBasis.totalDegree(
                        sizes[k] - 1, Distribution.normal(0, 1).withFamily(family));
                RandomScalar sine = ChaosProjection.tensor(200).compute(basis, q -> Math.sin(q[0]));
                plot.line(
                        sizes[k] + " coefficients",
                        x,
                        Arrays.stream(x).map(sine.law()::density).toArray());
                error[k] = SINE_VARIANCE - sine.variance();
            }
            plots.add(plot.dashed(
                    "true", x, Arrays.stream(x).map(ChaosChapter::sineDensity).toArray()));
            errors.add(error);
        }
        page.figure(
                "chaos-sine", "Densities of the truncated series, through their pre-images.", Figure.grid(2, plots));
        for (int k = 0; k < sizes.length; k++) {
            page.printed(
                    "Mean-square error with " + sizes[k] + " coefficients: Gaussian basis, uniform basis",
                    PAPER + "Fig. 1",
                    "uniform converges faster",
                    new double[] {errors.get(0)[k], errors.get(1)[k]});
        }
    }

    private static double sineDensity(double w) {
        return Math.abs(w) >= 1
                ? 0
                : IntStream.rangeClosed(-3, 3)
                                .mapToDouble(k -> Math.exp(-Math.pow(Math.asin(w) + k * Math.PI, 2) / 2))
                                .sum()
                        / Math.sqrt(2 * Math.PI * (1 - w * w));
    }

    private static void ishigami(Page page) {
        page.text("The squared coefficients say which input causes the variance. For 200 random runs of Ishigami's"
                + " function, the first-order indices should be 0.3139, 0.4424 and 0.");
        var angle = Distribution.uniform(-Math.PI, Math.PI);
        Path runs = page.file("chaos-runs.csv");
        CsvFile.write(runs, List.of("a", "b", "c", "y"), rows -> {
            for (double[] x : ChaosBasis.totalDegree(0, angle, angle, angle).sample(200, 1)) {
                rows.add(x, Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2));
            }
        });
        page.command(
                "sensitivity",
                runs,
                "--input a=uniform(-pi,pi) --input b=uniform(-pi,pi) --input c=uniform(-pi,pi)",
                "--output y --degree 12");
    }

    private static void vehicle(Page page) {
        page.text("A simulated vehicle speeds up, by an uncertain amount at an uncertain time. Its sensor has an"
                + " uncertain clock, blur and white noise, and a constant-velocity Kalman filter knows only of the"
                + " noise. One pass gives the distribution of the position error at every stage.");
        page.figure(
                "chaos-vehicle",
                "The position error in metres, at stages half a second apart.",
                TrackingErrorPlot.of(
                        VehicleExample.withDefaults().compute(50),
                        0,
                        3,
                        List.of("timing", "acceleration", "lag", "blur")));
        page.command("tracking-error --monte-carlo 10000");
    }
}

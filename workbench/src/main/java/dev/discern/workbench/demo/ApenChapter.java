package dev.discern.workbench.demo;

import dev.discern.apen.ChaoticSeries;
import dev.discern.apen.CorrelationDimension;
import dev.discern.apen.DetrendedFluctuation;
import dev.discern.apen.EntropyStateDetector;
import dev.discern.apen.EntropyStateDetector.Band;
import dev.discern.apen.EntropyStateDetector.Decision;
import dev.discern.apen.EntropyStateDetector.Vote;
import dev.discern.apen.EntropySurface;
import dev.discern.apen.FractionalNoise;
import dev.discern.apen.KolmogorovSinaiEntropy;
import dev.discern.apen.LyapunovExponent;
import dev.discern.apen.OneWayAnova;
import dev.discern.apen.OneWayAnova.Group;
import dev.discern.apen.OperatorSimulator;
import dev.discern.apen.OperatorSimulator.Phase;
import dev.discern.apen.SampleEntropy;
import dev.discern.apen.SlidingEntropy;
import dev.discern.apen.Tolerance;
import dev.discern.linalg.Matrix;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.plot.Figure;
import dev.discern.workbench.plot.Plot;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

final class ApenChapter {
    private static final String DISPLAY_STUDY = "Repperger 2010, display study, ";
    private static final int WIDTH = 480;
    private static final int HEIGHT = 320;

    private ApenChapter() {}

    static void write(Page page) {
        operator(page);
        conditions(page);
        dynamics(page);
    }

    private static void operator(Page page) {
        page.text("A simulated operator tracks steadily for 60 s, turns erratic, freezes at 90 s, and "
                + "recovers from 110 s to 150 s. "
                + "The entropy of the last ten seconds, its rate and the tracking error each vote when they"
                + " leave the band of a steady baseline.");
        var operator = OperatorSimulator.withDefaults();
        double[] error = operator.simulate(1);
        var calibration = EntropyStateDetector.of(100).fit(operator.baseline(1200, 2));
        List<Decision> decisions = calibration.compute(error);
        double[] time = column(decisions, d -> d.sample() * OperatorSimulator.TIME_STEP);
        page.figure(
                "apen-state",
                "The tracking error, the entropy with its band, the votes, and the entropy over time and r.",
                Figure.grid(
                        2,
                        List.of(
                                plot("Tracking error", "seconds", "error").line("", time, error),
                                banded(
                                        plot("ApEn of the last 10 s, and its band", "seconds", "nats")
                                                .line("", time, column(decisions, Decision::apen)),
                                        calibration.apenBand(),
                                        time),
                                plot("Votes: 1 entropy, 2 rate, 3 error; 4 majority", "seconds", "")
                                        .points("", time, column(decisions, d -> mark(d.apenVote(), 1)))
                                        .points("", time, column(decisions, d -> mark(d.rateVote(), 2)))
                                        .points("", time, column(decisions, d -> mark(d.errorVote(), 3)))
                                        .points("", time, column(decisions, d -> d.changed() ? 4 : Double.NaN)),
                                surface(error))));
        int erratic = operator.startOf(Phase.ERRATIC);
        page.result(
                "Seconds from turning erratic to the alarm",
                decisions.stream()
                        .skip(erratic)
                        .filter(Decision::changed)
                        .mapToDouble(d -> (d.sample() - erratic) * OperatorSimulator.TIME_STEP)
                        .findFirst()
                        .orElse(Double.NaN));
        page.result(
                "ApEn at the end of the frozen phase",
                decisions.get(operator.startOf(Phase.RECOVERING) - 1).apen());
        page.command(
                "entropy",
                save(page, "apen-operator.csv", "error", error),
                "--window 100 --step 10 --m 1 --r-absolute 0.02 --out",
                page.file("apen-windows.csv"));
    }

    private static Plot surface(double[] error) {
        double[] radii =
                IntStream.rangeClosed(1, 20).mapToDouble(k -> 0.005 * k).toArray();
        EntropySurface surface = SlidingEntropy.of(100)
                .withDimension(1)
                .withTolerance(Tolerance.absolute(radii[0]))
                .withStep(10)
                .surface(error, radii);
        int[] samples = surface.samples();
        return plot("ApEn", "seconds", "r")
                .heatMap(
                        Matrix.of(surface.apen()),
                        samples[0] * OperatorSimulator.TIME_STEP,
                        samples[samples.length - 1] * OperatorSimulator.TIME_STEP,
                        radii[0],
                        radii[radii.length - 1]);
    }

    private static void conditions(Page page) {
        var anova = OneWayAnova.ofSummaries(DoubleStream.of(1.91, 9.64, 20.54)
                .mapToObj(mean -> Group.ofStandardError(11, mean, 1.35))
                .toArray(Group[]::new));
        page.printed("F of the errors at three levels of difficulty", DISPLAY_STUDY + "Table 3", 48.045, anova.f());
        page.printed(
                "Their sum of squares between levels",
                DISPLAY_STUDY + "Table 3",
                1928.8,
                anova.betweenGroups().sumOfSquares());
        page.printed(
                "p of F = 6.3978 on 1 and 70 degrees",
                "Repperger, Albery and Tripp 2004, Table 3",
                0.0137,
                OneWayAnova.pValueOf(6.3978, 1, 70));
    }

    private static void dynamics(Page page) {
        page.text("The chaos measures choose their own embedding. As r falls, the ApEn of a chaotic map "
                + "levels off at its "
                + "Kolmogorov-Sinai entropy, until the matches run out. The entropy of fractional noise is "
                + "highest where it is white.");
        var lorenz = LyapunovExponent.withDefaults().withTimeStep(0.05).compute(ChaoticSeries.lorenz(1, 0.05, 4000));
        double[] henon = ChaoticSeries.henon(0.1, 4000);
        var dimension = CorrelationDimension.withDefaults().withReferences(1000).compute(henon);
        var entropy = KolmogorovSinaiEntropy.withDefaults().withReferences(1000).compute(henon);
        double[] radii = logs(entropy.radii());
        page.figure(
                "apen-dynamics",
                "Divergence in the Lorenz flow, two measures of the Hénon map, and entropy against the "
                        + "Hurst exponent.",
                Figure.grid(
                        2,
                        List.of(
                                plot("Lorenz: divergence of neighbours", "time", "mean ln distance")
                                        .faintPoints("curve", lorenz.times(), lorenz.divergence())
                                        .line("fit", lorenz.times(), lorenz.fitted()),
                                plot("Hénon: correlation sum", "ln r", "ln C")
                                        .points("", logs(dimension.radii()), logs(dimension.sums())),
                                plot("Hénon: ApEn as r falls, m = 4", "ln r", "nats per step")
                                        .line("ApEn", radii, entropy.entropies())
                                        .dashed(
                                                "0.419",
                                                new double[] {radii[radii.length - 1], radii[0]},
                                                new double[] {0.419, 0.419})
                                        .points("estimate", logs(entropy.radius()), new double[] {entropy.value()}),
                                hurst())));
        page.result("Lyapunov exponent of the Lorenz flow (known: 0.906)", lorenz.exponent());
        page.result("Correlation dimension of the Hénon map (about 1.2)", dimension.value());
        page.result("Its Kolmogorov-Sinai entropy (0.419)", entropy.value());
        page.result(
                "Hurst exponent of noise made with 0.8, by fluctuation analysis",
                DetrendedFluctuation.withDefaults()
                        .compute(FractionalNoise.of(0.8).noise(8192, 1))
                        .exponent());
        page.command("lyapunov", save(page, "apen-henon.csv", "x", henon));
    }

    private static Plot hurst() {
        double[] hurst = IntStream.range(0, 10).mapToDouble(k -> 0.05 + 0.1 * k).toArray();
        DoubleUnaryOperator noise = h -> SampleEntropy.withDefaults()
                .compute(FractionalNoise.of(h).noise(8192, 1))
                .value();
        DoubleUnaryOperator motion = h -> SampleEntropy.withDefaults()
                .compute(FractionalNoise.of(h).motion(8192, 1))
                .value();
        return plot("Fractional noise and motion", "Hurst exponent", "SampEn")
                .line("noise", hurst, Arrays.stream(hurst).map(noise).toArray())
                .line("motion", hurst, Arrays.stream(hurst).map(motion).toArray());
    }

    private static Plot plot(String title, String x, String y) {
        return Plot.of(title, x, y).size(WIDTH, HEIGHT);
    }

    private static Plot banded(Plot plot, Band band, double[] time) {
        double last = time[time.length - 1];
        double[] ends = {time[0], last, last, time[0], last};
        return plot.dashed("", ends, new double[] {band.low(), band.low(), Double.NaN, band.high(), band.high()});
    }

    private static double[] logs(double... values) {
        return Arrays.stream(values).map(Math::log).toArray();
    }

    private static double mark(Vote vote, double level) {
        return vote == Vote.NORMAL ? Double.NaN : level;
    }

    private static double[] column(List<Decision> decisions, ToDoubleFunction<Decision> value) {
        return decisions.stream().mapToDouble(value).toArray();
    }

    private static Path save(Page page, String name, String column, double[] series) {
        CsvFile.write(
                page.file(name), List.of(column), rows -> Arrays.stream(series).forEach(rows::add));
        return page.file(name);
    }
}

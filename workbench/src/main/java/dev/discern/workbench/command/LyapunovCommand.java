package dev.discern.workbench.command;

import dev.discern.apen.LyapunovExponent;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.plot.Plot;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "lyapunov",
        description = "The largest Lyapunov exponent of a series, from the divergence of nearest neighbours.",
        footer = {"", "Example: discern lyapunov lorenz.csv --column x --time-step 0.01 --plot divergence.png"})
final class LyapunovCommand extends ReportingCommand {
    private static final int LEAST_SAMPLES = 100;
    private static final int MAX_DIMENSION = 32;

    @Parameters(paramLabel = "FILE", description = "A table, or - for standard input.")
    private Path file;

    @Option(names = "--column", paramLabel = "C", description = "Its name or number; default: the only numeric one.")
    private @Nullable String column;

    @Option(names = "--time-step", paramLabel = "T", description = "The time between samples; default 1.")
    private double timeStep = 1;

    @Option(names = "--dimension", paramLabel = "M", description = "The embedding's; default: by false neighbours.")
    private @Nullable Integer dimension;

    @Option(names = "--delay", paramLabel = "D", description = "In samples; default: by mutual information.")
    private @Nullable Integer delay;

    @Option(
            names = "--theiler-window",
            paramLabel = "W",
            description = "Neighbours are more than W samples apart; default: about two orbits.")
    private @Nullable Integer theilerWindow;

    @Option(names = "--fit-from", paramLabel = "K", description = "The fit's first step, in samples; default: chosen.")
    private @Nullable Integer fitFrom;

    @Option(names = "--fit-to", paramLabel = "K", description = "Its last step. Give both or neither.")
    private @Nullable Integer fitTo;

    @Option(names = "--out", paramLabel = "F", description = "Write the curve as CSV: time,divergence,fitted.")
    private @Nullable Path out;

    @Option(names = "--plot", paramLabel = "F", description = "Draw the curve and the fit, as PNG or SVG.")
    private @Nullable Path plot;

    @Mixin
    private TableOptions tables;

    @Override
    Report compute() {
        LyapunovExponent estimator = estimator();
        double[] series = tables.series(file, column);
        if (series.length < LEAST_SAMPLES) {
            throw new InputException(
                    file, "there are " + series.length + " samples, but at least " + LEAST_SAMPLES + " are needed");
        }
        LyapunovExponent.Result result;
        try {
            result = estimator.compute(series);
        } catch (IllegalArgumentException e) {
            throw new InputException(file, inFlags(String.valueOf(e.getMessage())));
        }
        double[] times = result.times();
        double[] divergence = result.divergence();
        double[] fitted = result.fitted();
        if (out != null) {
            CsvFile.write(out, List.of("time", "divergence", "fitted"), rows -> IntStream.range(0, times.length)
                    .forEach(k -> rows.add(times[k], divergence[k], fitted[k])));
        }
        if (plot != null) {
            Plot.of("Largest Lyapunov exponent " + Text.number(result.exponent()), "time", "mean ln distance")
                    .faintPoints("neighbours", times, divergence)
                    .line("fit", times, fitted)
                    .save(plot);
        }
        var report = new Report()
                .add("n", series.length)
                .add("exponent", result.exponent())
                .add("standardError", result.standardError())
                .add("pValue", result.pValue())
                .add("diverges", result.diverges())
                .add("timeStep", result.timeStep())
                .add("dimension", result.dimension())
                .add("delay", result.delay())
                .add("theilerWindow", result.theilerWindow())
                .add("fitFrom", result.fitFrom())
                .add("fitTo", result.fitTo())
                .add("pairs", result.pairs());
        return report.note(
                result.diverges()
                        ? "Correlated noise diverges too: check with --plot that the fitted part is straight."
                        : "The curve hardly rises after the start of the fit, so it shows no chaos.");
    }

    private static String inFlags(String message) {
        return message.replace("theilerWindow", "--theiler-window")
                .replace("for dimension", "for --dimension")
                .replace("and delay", "and --delay")
                .replace("the fit's end", "--fit-to");
    }

    private LyapunovExponent estimator() {
        var estimator = LyapunovExponent.withDefaults().withTimeStep(Checks.positive("--time-step", timeStep));
        if (dimension != null) {
            estimator = estimator.withDimension(Checks.between("--dimension", dimension, 1, MAX_DIMENSION));
        }
        if (delay != null) {
            estimator = estimator.withDelay(Checks.atLeast("--delay", delay, 1));
        }
        if (theilerWindow != null) {
            estimator = estimator.withTheilerWindow(Checks.atLeast("--theiler-window", theilerWindow, 0));
        }
        if (fitFrom == null && fitTo == null) {
            return estimator;
        }
        if (fitFrom == null || fitTo == null) {
            throw new IllegalArgumentException("give both --fit-from and --fit-to, or neither");
        }
        Checks.atLeast("--fit-to", fitTo, Checks.atLeast("--fit-from", fitFrom, 0) + 1L);
        return estimator.withFitRange(fitFrom, fitTo);
    }
}

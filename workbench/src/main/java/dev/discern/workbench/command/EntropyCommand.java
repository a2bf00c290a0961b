package dev.discern.workbench.command;

import dev.discern.apen.ApproximateEntropy;
import dev.discern.apen.MultiscaleEntropy;
import dev.discern.apen.SampleEntropy;
import dev.discern.apen.SlidingEntropy;
import dev.discern.apen.Tolerance;
import dev.discern.linalg.internal.Checks;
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
        name = "entropy",
        description = "Approximate and sample entropy of a series: whole, in a sliding window, or at several scales.",
        footer = {
            "",
            "Example: discern entropy beats.csv --column interval --m 2 --r 0.2 --json",
            "         discern entropy eeg.txt --window 500 --step 50 --out entropy.csv --plot entropy.png"
        })
final class EntropyCommand extends ReportingCommand {
    @Parameters(paramLabel = "FILE", description = "A table, or - for standard input.")
    private Path file;

    @Option(names = "--column", paramLabel = "C", description = "Its name or number; default: the only numeric one.")
    private @Nullable String column;

    @Option(names = "--m", paramLabel = "M", description = "The length of a template; default 2.")
    private int dimension = 2;

    @Option(names = "--delay", paramLabel = "T", description = "Samples between a template's elements; default 1.")
    private int delay = 1;

    @Option(
            names = "--r",
            paramLabel = "R",
            description = "The tolerance in population SDs, with --window each window's own; default 0.2.")
    private @Nullable Double relative;

    @Option(names = "--r-absolute", paramLabel = "R", description = "The tolerance in the series' own units.")
    private @Nullable Double absolute;

    @Option(names = "--window", paramLabel = "N", description = "Slide a window of N samples along the series.")
    private @Nullable Integer window;

    @Option(names = "--step", paramLabel = "S", description = "Samples from one window to the next; default 1.")
    private @Nullable Integer step;

    @Option(names = "--fixed-r", description = "Give all windows the r of the whole series, which is much faster.")
    private boolean fixed;

    @Option(names = "--time-step", paramLabel = "T", description = "The time between samples, for the rate; default 1.")
    private @Nullable Double timeStep;

    @Option(names = "--multiscale", paramLabel = "K", description = "Add the sample entropy at scales 1 to K.")
    private @Nullable Integer scales;

    @Option(names = "--out", paramLabel = "F", description = "Write sample,apen,sampen,rate, or scale,sampen, as CSV.")
    private @Nullable Path out;

    @Option(names = "--plot", paramLabel = "F", description = "Draw the windows or the scales, as PNG or SVG.")
    private @Nullable Path plot;

    @Mixin
    private TableOptions tables;

    @Override
    Report compute() {
        checkMode();
        Tolerance tolerance = tolerance();
        long least = (long) Checks.atLeast("--m", dimension, 1) * Checks.atLeast("--delay", delay, 1) + 2;
        double[] series = tables.series(file, column);
        if (series.length < least) {
            throw new InputException(file, "there are " + series.length + " samples, but --m needs " + least);
        }
        if (window != null) {
            return sliding(series, window, least, fixed ? tolerance.fixedFrom(series) : tolerance);
        }
        if (scales != null && scales > series.length / least) {
            throw new InputException(
                    file,
                    "there are " + series.length + " samples, enough for --multiscale " + series.length / least
                            + " at most");
        }
        Report report = whole(series, tolerance);
        return scales == null ? report : multiscale(series, scales, tolerance, report);
    }

    private void checkMode() {
        if (window != null && scales != null) {
            throw new IllegalArgumentException("give --window or --multiscale, not both");
        }
        if (window == null && (step != null || timeStep != null || fixed)) {
            throw new IllegalArgumentException("--step, --time-step and --fixed-r need --window");
        }
        if (window == null && scales == null && (out != null || plot != null)) {
            throw new IllegalArgumentException("--out and --plot need --window or --multiscale");
        }
        if (scales != null) {
            Checks.atLeast("--multiscale", scales, 1);
        }
    }

    private Report sliding(double[] series, int length, long least, Tolerance tolerance) {
        if (Checks.atLeast("--window", length, least) > series.length) {
            throw new InputException(file, "there are " + series.length + " samples, but --window is " + length);
        }
        int stride = step == null ? 1 : Checks.atLeast("--step", step, 1);
        double interval = timeStep == null ? 1 : Checks.positive("--time-step", timeStep);
        var entropy = SlidingEntropy.of(length)
                .withDimension(dimension)
                .withDelay(delay)
                .withTolerance(tolerance)
                .withTimeStep(interval);
        var rows = new EntropyRows(entropy, series, length, stride);
        if (out != null) {
            rows.write(out);
        }
        if (plot != null) {
            rows.figure().save(plot);
        }
        boolean oneRadius = fixed || absolute != null;
        var report = new Report()
                .add("n", series.length)
                .add("m", dimension)
                .add("r", oneRadius ? tolerance.radius(series) : Double.NaN)
                .add("window", length)
                .add("step", stride);
        rows.summarise(report);
        return oneRadius
                ? report
                : report.note("Each window has its own r, " + tolerance + "; --fixed-r gives all the same.");
    }

    private Report multiscale(double[] series, int count, Tolerance tolerance, Report report) {
        var result = MultiscaleEntropy.of(count)
                .withDimension(dimension)
                .withDelay(delay)
                .withTolerance(tolerance)
                .compute(series);
        double[] values = result.values();
        if (out != null) {
            CsvFile.write(out, List.of("scale", "sampen"), rows -> IntStream.range(0, count)
                    .forEach(i -> rows.add(i + 1, values[i])));
        }
        if (plot != null) {
            Plot.of("Multiscale entropy", "scale, samples", "SampEn")
                    .line("SampEn", values)
                    .points(
                            "SampEn",
                            IntStream.rangeClosed(1, count).asDoubleStream().toArray(),
                            values)
                    .save(plot);
        }
        return report.add("multiscale", values).add("complexityIndex", result.complexityIndex());
    }

    private Report whole(double[] series, Tolerance tolerance) {
        var apen = ApproximateEntropy.withDefaults()
                .withDimension(dimension)
                .withDelay(delay)
                .withTolerance(tolerance)
                .compute(series);
        var sampen = SampleEntropy.withDefaults()
                .withDimension(dimension)
                .withDelay(delay)
                .withTolerance(tolerance)
                .compute(series);
        var report = new Report()
                .add("n", series.length)
                .add("m", dimension)
                .add("r", apen.radius())
                .add("apen", apen.value())
                .add("sampen", sampen.value());
        if (sampen.extendedMatches() == 0) {
            report.note(sampen.matches() + " pairs match at length m, and none at m + 1: raise --r or lower --m.");
        }
        return report;
    }

    private Tolerance tolerance() {
        if (absolute == null) {
            return Tolerance.ofSd(relative == null ? 0.2 : Checks.nonNegative("--r", relative));
        }
        if (relative != null) {
            throw new IllegalArgumentException("give --r or --r-absolute, not both");
        }
        return Tolerance.absolute(Checks.nonNegative("--r-absolute", absolute));
    }
}

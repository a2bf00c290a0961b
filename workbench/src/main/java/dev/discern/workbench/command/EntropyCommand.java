package dev.discern.workbench.command;

import dev.discern.apen.ApproximateEntropy;
import dev.discern.apen.SampleEntropy;
import dev.discern.apen.Tolerance;
import dev.discern.linalg.internal.Checks;
import dev.discern.workbench.io.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "entropy",
        description = "Approximate and sample entropy of a series.",
        footer = {"", "Example: discern entropy beats.csv --column interval --m 2 --r 0.2 --json"})
final class EntropyCommand extends ReportingCommand {
    @Parameters(paramLabel = "FILE", description = "A table, or - for standard input.")
    private Path file;

    @Option(names = "--column", paramLabel = "C", description = "Its name or number; default: the only numeric one.")
    private @Nullable String column;

    @Option(names = "--m", paramLabel = "M", description = "The length of a template; default 2.")
    private int dimension = 2;

    @Option(names = "--delay", paramLabel = "T", description = "Samples between a template's elements; default 1.")
    private int delay = 1;

    @Option(names = "--r", paramLabel = "R", description = "The tolerance in population SDs; default 0.2.")
    private @Nullable Double relative;

    @Option(names = "--r-absolute", paramLabel = "R", description = "The tolerance in the series' own units.")
    private @Nullable Double absolute;

    @Mixin
    private TableOptions tables;

    @Override
    Report compute() {
        Tolerance tolerance = tolerance();
        long least = (long) Checks.atLeast("--m", dimension, 1) * Checks.atLeast("--delay", delay, 1) + 2;
        double[] series = tables.series(file, column);
        if (series.length < least) {
            throw new InputException(file, "there are " + series.length + " samples, but --m needs " + least);
        }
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

package dev.discern.workbench.command;

import dev.discern.linalg.internal.Checks;
import dev.discern.sdt.SequentialTest;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.io.Table;
import dev.discern.workbench.plot.WalkPlot;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sequential",
        description = "Wald's sequential test on a column of observations, in their order.",
        footer = {"", "Example: discern sequential readings.csv --mean0 0 --mean1 0.5 --sd 1 --plot walk.png"})
final class SequentialCommand extends ReportingCommand {
    @Parameters(paramLabel = "FILE", description = "A table, or - for standard input.")
    private Path file;

    @Option(names = "--column", paramLabel = "C", description = "Its name or number; default: the only numeric one.")
    private @Nullable String column;

    @Option(names = "--p0", paramLabel = "P", description = "For observations of 0 or 1: the chance of 1 under H0.")
    private @Nullable Double p0;

    @Option(names = "--p1", paramLabel = "P", description = "The same under H1.")
    private @Nullable Double p1;

    @Option(names = "--positive", paramLabel = "VALUE", description = "The label that stands for 1, such as yes.")
    private @Nullable String positive;

    @Option(names = "--one-vs-rest", description = "Allow more than two labels; all others stand for 0.")
    private boolean oneVersusRest;

    @Option(names = "--mean0", paramLabel = "M", description = "For Gaussian observations: the mean under H0.")
    private @Nullable Double mean0;

    @Option(names = "--mean1", paramLabel = "M", description = "The same under H1.")
    private @Nullable Double mean1;

    @Option(names = "--sd", paramLabel = "S", description = "Their standard deviation.")
    private @Nullable Double sd;

    @Option(names = "--llr", description = "Each value is itself a natural log-likelihood ratio.")
    private boolean ratios;

    @Option(names = "--alpha", paramLabel = "P", description = "The chance of choosing H1 wrongly; default 0.05.")
    private double alpha = 0.05;

    @Option(names = "--beta", paramLabel = "P", description = "The chance of choosing H0 wrongly; default 0.05.")
    private double beta = 0.05;

    @Option(names = "--max-samples", paramLabel = "N", description = "Give up after this many; default: never.")
    private long maxSamples = Long.MAX_VALUE;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the walk as CSV.")
    private @Nullable Path out;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the walk between its bounds, as PNG or SVG.")
    private @Nullable Path plot;

    @Mixin
    private TableOptions tables;

    @Override
    Report compute() {
        if (Checks.openProbability("--alpha", alpha) + Checks.openProbability("--beta", beta) >= 1) {
            throw Checks.bad("--alpha plus --beta", alpha + beta, "below 1");
        }
        SequentialTest test =
                model().withErrorRates(alpha, beta).withMaxSamples(Checks.atLeast("--max-samples", maxSamples, 1));
        double[] observations = read();
        SequentialTest.Run run = test.start();
        var sums = DoubleStream.builder().add(0);
        for (int i = 0; i < observations.length && !run.isFinished(); i++) {
            run.update(observations[i]);
            sums.add(run.logLikelihoodRatio());
        }
        double[] walk = sums.build().toArray();
        if (out != null) {
            CsvFile.write(
                    out, List.of("sample", "observation", "logLikelihoodRatio"), rows -> IntStream.range(1, walk.length)
                            .forEach(i -> rows.add(i, observations[i - 1], walk[i])));
        }
        if (plot != null) {
            WalkPlot.of(walk, test.bounds()).save(plot);
        }
        var report = new Report()
                .add("decision", run.decision())
                .add("samples", run.samples())
                .add("rows", observations.length)
                .add("logLikelihoodRatio", run.logLikelihoodRatio())
                .add("lower", test.bounds().lower())
                .add("upper", test.bounds().upper());
        return run.isFinished() ? report : report.note("The data ended between the bounds: more samples are needed.");
    }

    private SequentialTest model() {
        long given =
                Stream.of(p0, p1, mean0, mean1, sd).filter(Objects::nonNull).count() + (ratios ? 1 : 0);
        if ((positive != null && p0 == null) || (oneVersusRest && positive == null)) {
            throw new IllegalArgumentException("--positive needs --p0 and --p1, and --one-vs-rest needs --positive");
        }
        if (given == 2 && p0 != null && p1 != null) {
            checkDifferent("--p", Checks.openProbability("--p0", p0), Checks.openProbability("--p1", p1));
            return SequentialTest.bernoulli(p0, p1);
        }
        if (given == 3 && mean0 != null && mean1 != null && sd != null) {
            checkDifferent("--mean", Checks.finite("--mean0", mean0), Checks.finite("--mean1", mean1));
            return SequentialTest.gaussian(mean0, mean1, Checks.positive("--sd", sd));
        }
        if (given == 1 && ratios) {
            return SequentialTest.of(x -> x);
        }
        throw new IllegalArgumentException("give one model: --p0 and --p1; or --mean0, --mean1 and --sd; or --llr");
    }

    private static void checkDifferent(String stem, double first, double second) {
        if (first == second) {
            throw Checks.bad(stem + "1", second, "different from " + stem + "0");
        }
    }

    private double[] read() {
        if (p0 == null) {
            return tables.series(file, column);
        }
        try (Table table = tables.open(file)) {
            if (column == null && positive != null && table.names().size() > 1) {
                throw new InputException(file, "choose the column of labels with --column");
            }
            int index = column == null ? table.onlyNumericColumn("--column") : table.column(column);
            BinaryLabels labels = positive == null ? null : new BinaryLabels(positive, oneVersusRest);
            var values = DoubleStream.builder();
            while (table.next()) {
                double value = labels == null ? table.numbers(index)[0] : labels.read(table, index) ? 1 : 0;
                if (value != 0 && value != 1) {
                    throw table.refuse(index, "is not 0 or 1 (see --positive)");
                }
                values.add(value);
            }
            return values.build().toArray();
        }
    }
}

package dev.discern.workbench.command;

import dev.discern.kalman.SeriesSmoother;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.io.Table;
import dev.discern.workbench.plot.EstimatePlots;
import dev.discern.workbench.plot.Plot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "smooth",
        description = "Fit and smooth the level or the trend of a series.",
        footer = {
            "",
            "Variances that are not given are fitted by maximum likelihood.",
            "",
            "Example: discern smooth flow.csv --column volume --time year --out level.csv --plot level.png"
        })
final class SmoothCommand extends ReportingCommand {
    @Parameters(paramLabel = "FILE", description = "A table, or - for standard input.")
    private Path file;

    @Option(
            names = "--column",
            paramLabel = "C",
            description = "Its name or number; default: the only numeric one beside the time.")
    private @Nullable String column;

    @Option(
            names = "--time",
            paramLabel = "C",
            description = "The times; default: the column called time, or the row number.")
    private @Nullable String time;

    @Option(names = "--trend", description = "Let a slope take the random walk, and not the level itself.")
    private boolean trend;

    @Option(names = "--noise-variance", paramLabel = "R", description = "The variance of a value's error.")
    private @Nullable Double noiseVariance;

    @Option(
            names = "--process-noise",
            paramLabel = "Q",
            description = "The variance that the walk gains in a unit of time.")
    private @Nullable Double processNoise;

    @Option(
            names = "--full-turn",
            paramLabel = "T",
            description = "The values are angles that wrap after T, such as 360.")
    private @Nullable Double fullTurn;

    @Option(names = "--gaps", description = "Estimate across missing values, which are otherwise refused.")
    private boolean gaps;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the estimate at each time as CSV.")
    private @Nullable Path out;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the level with its 95%% band, as PNG or SVG.")
    private @Nullable Path plot;

    @Mixin
    private TableOptions tables;

    @Override
    Report compute() {
        SeriesSmoother smoother = smoother();
        Series series;
        try (Table table = tables.open(file)) {
            series = new Series(table);
        }
        double[] values = series.values;
        long present =
                Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
        SeriesSmoother.Result result;
        try {
            result = smoother.fit(series.times, values);
        } catch (IllegalArgumentException | NumericalException e) {
            throw new InputException(file, String.valueOf(e.getMessage()));
        }
        double[][] columns = {
            values, result.filtered(), result.level(), result.levelSd(), result.slope(), result.slopeSd()
        };
        List<String> names = List.of("time", "value", "filtered", "level", "levelSd", "slope", "slopeSd")
                .subList(0, trend ? 7 : 5);
        if (out != null) {
            CsvFile.write(out, names, rows -> IntStream.range(0, values.length)
                    .forEach(k -> rows.add(
                            series.dates.isEmpty() ? (Object) series.times[k] : series.dates.get(k),
                            Arrays.stream(columns, 0, names.size() - 1)
                                    .mapToDouble(each -> each[k])
                                    .toArray())));
        }
        if (plot != null) {
            plot(series, result).save(plot);
        }
        var last = new Report();
        for (int i = 3; i < names.size(); i++) {
            last.add(names.get(i), columns[i - 1][values.length - 1]);
        }
        return new Report()
                .add("n", present)
                .add("gaps", values.length - present)
                .add("model", trend ? "trend" : "level")
                .add("noiseVariance", result.noiseVariance())
                .add("processNoise", result.processNoise())
                .add("logLikelihood", result.logLikelihood())
                .add("last", last);
    }

    private SeriesSmoother smoother() {
        SeriesSmoother smoother = (trend ? SeriesSmoother.trend() : SeriesSmoother.level()).withGaps(gaps);
        smoother = noiseVariance == null
                ? smoother
                : smoother.withNoiseVariance(Checks.nonNegative("--noise-variance", noiseVariance));
        smoother = processNoise == null
                ? smoother
                : smoother.withProcessNoise(Checks.nonNegative("--process-noise", processNoise));
        return fullTurn == null ? smoother : smoother.withAngle(Checks.positive("--full-turn", fullTurn));
    }

    private Plot plot(Series series, SeriesSmoother.Result result) {
        boolean dated = !series.dates.isEmpty();
        double[] x = dated
                ? Arrays.stream(series.times)
                        .map(t -> (t - series.times[0]) / 86_400)
                        .toArray()
                : series.times;
        Plot empty = Plot.of(
                trend ? "Smoothed trend" : "Smoothed level",
                dated ? "days from " + series.dates.get(0) : series.timeName,
                series.name);
        return EstimatePlots.series(empty, x, series.values, result, fullTurn == null ? 0 : fullTurn);
    }

    private final class Series {
        final String name;
        final String timeName;
        final double[] times;
        final double[] values;

        /** The times as they were written, if they are dates. */
        final List<String> dates = new ArrayList<>();

        Series(Table table) {
            int usual = RisingTimes.column(table, time, -1);
            int[] others =
                    IntStream.of(table.numericColumns()).filter(k -> k != usual).toArray();
            int chosen = column != null
                    ? table.column(column)
                    : others.length == 1 ? others[0] : table.onlyNumericColumn("--column");
            if (chosen == usual && time != null) {
                throw new InputException(file, "the values and --time are the same column (see --column)");
            }
            RisingTimes given = usual < 0 || chosen == usual ? null : new RisingTimes(table, usual);
            var read = DoubleStream.builder();
            while (table.next()) {
                read.add(RisingTimes.numberOrGap(table, chosen, gaps));
                if (given != null) {
                    given.add();
                    if (table.isDateTime(usual)) {
                        dates.add(table.text(usual));
                    }
                }
            }
            values = read.build().toArray();
            times = given == null
                    ? IntStream.rangeClosed(1, values.length).asDoubleStream().toArray()
                    : given.build();
            name = table.names().get(chosen);
            timeName = given == null ? "row" : table.names().get(usual);
        }
    }
}

package dev.discern.workbench.command;

import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.orientation.AbsoluteOrientation;
import dev.discern.orientation.RobustOrientation;
import dev.discern.orientation.SimilarityTransform;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.io.Table;
import dev.discern.workbench.plot.AlignmentPlot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "align",
        description = "The rotation and translation that best map one point set onto another.",
        footer = {"", "Example: discern align estimate.txt truth.txt --time 1 --scale --plot fit.png"})
final class AlignCommand extends ReportingCommand {
    private static final double USUAL_GAP = 0.01;

    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description = "The points to move: a table, or - for standard input.")
    private Path modelFile;

    @Parameters(index = "1", paramLabel = "DATA", description = "The points to move them onto.")
    private Path dataFile;

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "C",
            description = "The coordinates; default: x,y[,z], or the two or three numeric columns.")
    private @Nullable List<String> columns;

    @Option(
            names = "--data-columns",
            split = ",",
            paramLabel = "C",
            description = "DATA's coordinates, if they differ.")
    private @Nullable List<String> dataColumns;

    @Option(
            names = "--time",
            paramLabel = "C",
            description = "Pair by the nearest time in this column, and not by row.")
    private @Nullable String time;

    @Option(names = "--data-time", paramLabel = "C", description = "DATA's time column, if it differs.")
    private @Nullable String dataTime;

    @Option(
            names = "--max-gap",
            paramLabel = "T",
            description = "The most that a pair's times may differ; default 0.01.")
    private @Nullable Double maxGap;

    @Option(names = "--weights", paramLabel = "C", description = "A column of MODEL with each pair's weight.")
    private @Nullable String weight;

    @Option(names = "--scale", description = "Fit a scale too.")
    private boolean scale;

    @Option(names = "--allow-reflection", description = "Take a mirror image if it fits better.")
    private boolean reflection;

    @Option(names = "--about-origin", description = "Fit no translation.")
    private boolean aboutOrigin;

    @Option(
            names = "--robust",
            paramLabel = "D",
            description = "Leave out and name the pairs that end more than D apart.")
    private @Nullable Double robust;

    @Option(names = "--seed", paramLabel = "N", description = "For the samples of --robust; default 1.")
    private long seed = 1;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write each pair's moved model point and residual as CSV.")
    private @Nullable Path out;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the fit and its residuals as PNG or SVG.")
    private @Nullable Path plot;

    @Mixin
    private TableOptions tables;

    @Override
    Report compute() {
        checkOptions();
        AlignInput model = read(modelFile, columns, List.of(), time, weight);
        AlignInput data = read(
                dataFile,
                dataColumns == null ? columns : dataColumns,
                model.axes,
                dataTime == null ? time : dataTime,
                null);
        if (model.axes.size() != data.axes.size()) {
            throw new InputException(
                    dataFile,
                    "the coordinates are " + data.axes + ", but " + model.axes + " in " + modelFile
                            + ": name equally many with --columns");
        }
        AlignPairs pairs = time == null
                ? AlignPairs.byRow(model, data)
                : AlignPairs.byTime(model, data, maxGap == null ? USUAL_GAP : maxGap);
        double[][] from = model.points(pairs.modelRows);
        double[][] to = data.points(pairs.dataRows);
        double[] weights = IntStream.of(pairs.modelRows)
                .mapToDouble(row -> weight == null ? 1 : model.weights[row])
                .toArray();
        if (Arrays.stream(weights).allMatch(value -> value == 0)) {
            throw new InputException(modelFile, "--weights is 0 for every pair");
        }
        var kind = (scale ? AbsoluteOrientation.similarity() : AbsoluteOrientation.rigid())
                .withTranslation(!aboutOrigin)
                .withReflection(reflection);
        var consensus = robust == null ? null : consensus(RobustOrientation.of(kind, robust), from, to, weights);
        var fit = consensus == null ? kind.fit(from, to, weights) : consensus.fit();
        int[] outliers = consensus == null ? new int[0] : consensus.outliers();
        if (out != null) {
            write(out, model, pairs, fit);
        }
        if (plot != null) {
            AlignmentPlot.of(from, to, fit, outliers).save(plot);
        }
        Report report =
                report(pairs.size(), fit).add("modelColumns", model.axes).add("dataColumns", data.axes);
        if (time != null) {
            report.add("unpaired", Math.min(model.points.length, data.points.length) - pairs.size());
            if (repeats(model.times) || repeats(data.times)) {
                report.note("Some times occur twice in one table; the first such row is taken as the nearest.");
            }
        }
        if (consensus != null) {
            report.add("inliers", pairs.size() - outliers.length)
                    .add(
                            "outliers",
                            IntStream.of(outliers)
                                    .map(i -> pairs.modelRows[i] + 1)
                                    .toArray())
                    .add("converged", consensus.converged());
            if (2 * outliers.length > pairs.size()) {
                report.note(
                        "Most pairs are outliers, so the rest may agree by chance: check --robust and the pairing.");
            }
        }
        return report;
    }

    private void checkOptions() {
        if (time == null && (maxGap != null || dataTime != null)) {
            throw new IllegalArgumentException((maxGap != null ? "--max-gap" : "--data-time") + " needs --time");
        }
        if (modelFile.toString().equals("-") && dataFile.toString().equals("-")) {
            throw new IllegalArgumentException("only one of MODEL and DATA can be standard input");
        }
        if (maxGap != null) {
            Checks.nonNegative("--max-gap", maxGap);
        }
        if (robust != null) {
            Checks.positive("--robust", robust);
        }
    }

    private AlignInput read(
            Path file,
            @Nullable List<String> axes,
            List<String> preferred,
            @Nullable String timeColumn,
            @Nullable String weightColumn) {
        try (Table table = tables.open(file)) {
            return new AlignInput(file, table, axes, preferred, timeColumn, weightColumn);
        }
    }

    private RobustOrientation.Result consensus(
            RobustOrientation search, double[][] from, double[][] to, double[] weights) {
        try {
            return search.withSeed(seed).fit(from, to, weights);
        } catch (NumericalException e) {
            throw new IllegalArgumentException("--robust: " + e.getMessage(), e);
        }
    }

    private static boolean repeats(double[] times) {
        double[] sorted = Arrays.stream(times).sorted().toArray();
        return IntStream.range(1, sorted.length).anyMatch(i -> sorted[i] == sorted[i - 1]);
    }

    private static Report report(int pairs, AbsoluteOrientation.Result fit) {
        SimilarityTransform transform = fit.transform();
        var report = new Report()
                .add("pairs", pairs)
                .add("rotation", transform.orthogonal())
                .add("translation", transform.translation())
                .add("scale", transform.scale())
                .add("rmsd", fit.rmsd())
                .add("unique", fit.isUnique())
                .add("mirrorFitsBetter", fit.mirrorFitsBetter());
        if (transform.isReflection()) {
            report.note("The matrix under \"rotation\" is a reflection.");
        } else if (transform.dimension() <= 3) {
            report.add("angleDegrees", Math.toDegrees(fit.rotation().angle()));
        }
        if (!fit.isUnique()) {
            report.note("Other transforms fit as well: the points are too few, too flat or too symmetric to fix one.");
        }
        if (fit.mirrorFitsBetter() && !transform.isReflection()) {
            report.note("A mirror image fits better: check the axes' order and signs, or give --allow-reflection.");
        }
        return report;
    }

    private void write(Path file, AlignInput model, AlignPairs pairs, AbsoluteOrientation.Result fit) {
        int d = model.axes.size();
        List<String> header = new ArrayList<>(List.of("modelRow", "dataRow"));
        if (time != null) {
            header.add("time");
        }
        IntStream.range(0, d).forEach(k -> header.add(d <= 3 ? "xyz".substring(k, k + 1) : "x" + (k + 1)));
        header.add("residual");
        if (robust != null) {
            header.add("outlier");
        }
        double[] residuals = fit.residuals();
        CsvFile.write(file, header, rows -> {
            for (int i = 0; i < pairs.size(); i++) {
                int row = pairs.modelRows[i];
                List<Object> cells = new ArrayList<>(List.of(row + 1, pairs.dataRows[i] + 1));
                if (time != null) {
                    cells.add(model.times[row]);
                }
                cells.add(fit.transform().apply(model.points[row]));
                cells.add(residuals[i]);
                if (robust != null) {
                    cells.add(residuals[i] > robust ? 1 : 0);
                }
                rows.add(cells.toArray());
            }
        });
    }
}

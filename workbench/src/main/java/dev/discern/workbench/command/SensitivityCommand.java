package dev.discern.workbench.command;

import dev.discern.chaos.ChaosBasis;
import dev.discern.chaos.ChaosRegression;
import dev.discern.chaos.Distribution;
import dev.discern.chaos.RandomScalar;
import dev.discern.chaos.SobolIndices;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.io.Table;
import dev.discern.workbench.plot.BarPlot;
import dev.discern.workbench.plot.Figure;
import dev.discern.workbench.plot.Plot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sensitivity",
        description = "Which inputs cause an output's variance: Sobol indices from a table of runs.",
        footer = {
            "",
            "Example: discern sensitivity runs.csv --input 'a=uniform(-1,1)' --input 'b=normal(0,2)' " + "--output y"
        })
final class SensitivityCommand extends ReportingCommand {
    private static final int LEAST_RUNS = 5;
    private static final double POOR_FIT = 0.1;

    @Parameters(paramLabel = "FILE", description = "A table with a row for each run, or - for standard input.")
    private Path file;

    @Option(
            names = "--input",
            paramLabel = "C=DIST",
            required = true,
            description = "An input's column and distribution, once for each: " + DeclaredInput.FORMS + ".")
    private List<String> declarations;

    @Option(names = "--output", paramLabel = "C", required = true, description = "The output's column.")
    private String output;

    @Option(
            names = "--degree",
            paramLabel = "D",
            description = "The total degree; default: the one that predicts best.")
    private @Nullable Integer degree;

    @Option(names = "--least-squares", description = "Fit every term, and not only those that help to predict.")
    private boolean leastSquares;

    @Option(names = "--seed", paramLabel = "N", description = "Deals the runs into folds; default 0.")
    private long seed;

    @Option(names = "--out", paramLabel = "FILE", description = "Write input,firstOrder,total as CSV.")
    private @Nullable Path out;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the indices and the fit, as PNG or SVG.")
    private @Nullable Path plot;

    @Mixin
    private TableOptions tables;

    @Override
    Report compute() {
        List<DeclaredInput> inputs =
                declarations.stream().map(DeclaredInput::parse).toList();
        List<String> names = inputs.stream().map(DeclaredInput::name).toList();
        double[][] rows = read(inputs);
        double[][] runs =
                Arrays.stream(rows).map(row -> Arrays.copyOf(row, names.size())).toArray(double[][]::new);
        double[] y = Arrays.stream(rows).mapToDouble(row -> row[names.size()]).toArray();
        ChaosRegression.Result fit =
                fit(runs, y, inputs.stream().map(DeclaredInput::distribution).toArray(Distribution[]::new));
        RandomScalar expansion = fit.expansion();
        SobolIndices indices = expansion.sobolIndices();
        if (out != null) {
            CsvFile.write(out, List.of("input", "firstOrder", "total"), csv -> IntStream.range(0, names.size())
                    .forEach(i -> csv.add(names.get(i), indices.firstOrder(i), indices.total(i))));
        }
        if (plot != null) {
            double[] range = {
                Arrays.stream(y).min().orElseThrow(), Arrays.stream(y).max().orElseThrow()
            };
            Figure.grid(
                            2,
                            List.of(
                                    BarPlot.of("Sobol indices of " + output, "share of the variance", names)
                                            .bars("first order", indices.firstOrder())
                                            .bars("total", indices.total()),
                                    Plot.of("The fit", output + " in the table", output + " fitted")
                                            .points(
                                                    "runs",
                                                    y,
                                                    Arrays.stream(runs)
                                                            .mapToDouble(expansion::at)
                                                            .toArray())
                                            .dashed("equal", range, range)))
                    .save(plot);
        }
        var firstOrder = new Report();
        var total = new Report();
        for (int i = 0; i < names.size(); i++) {
            firstOrder.add(names.get(i), indices.firstOrder(i));
            total.add(names.get(i), indices.total(i));
        }
        var report = new Report()
                .add("runs", runs.length)
                .add("degree", expansion.basis().degree())
                .add("terms", fit.terms())
                .add("mean", expansion.mean())
                .add("variance", expansion.variance())
                .add("leaveOneOut", fit.leaveOneOut())
                .add("crossValidation", fit.crossValidation())
                .add("firstOrder", firstOrder)
                .add("total", total);
        if (fit.crossValidation() > POOR_FIT) {
            report.note("The fit predicts poorly, and the indices describe only what it explains: add runs or "
                    + "inputs, or change --degree.");
        } else if (Double.isNaN(indices.total(0))) {
            report.note("The output does not vary, so it has no indices.");
        }
        return report;
    }

    private ChaosRegression.Result fit(double[][] runs, double[] y, Distribution[] inputs) {
        ChaosRegression method =
                (leastSquares ? ChaosRegression.leastSquares() : ChaosRegression.sparse()).withSeed(seed);
        try {
            return degree == null
                    ? method.fitBestDegree(runs, y, inputs)
                    : method.fit(ChaosBasis.totalDegree(Checks.atLeast("the degree", degree, 1), inputs), runs, y);
        } catch (IllegalArgumentException | NumericalException e) {
            String flags = (degree == null ? "" : ", --degree " + degree) + (leastSquares ? ", --least-squares" : "");
            throw new InputException(file + flags, String.valueOf(e.getMessage()));
        }
    }

    /** Rows of the inputs and then the output. */
    private double[][] read(List<DeclaredInput> inputs) {
        List<double[]> rows = new ArrayList<>();
        try (Table table = tables.open(file)) {
            List<String> names = Stream.concat(inputs.stream().map(DeclaredInput::name), Stream.of(output))
                    .toList();
            int[] columns = table.columns(names);
            Set<Integer> seen = new HashSet<>();
            for (int k = 0; k < columns.length; k++) {
                if (!seen.add(columns[k])) {
                    throw new InputException(file, "--input and --output name the column '" + names.get(k) + "' twice");
                }
            }
            while (table.next()) {
                double[] row = table.numbers(columns);
                for (int i = 0; i < inputs.size(); i++) {
                    if (!inputs.get(i).distribution().allows(row[i])) {
                        throw table.refuse(
                                columns[i],
                                "is not possible under " + inputs.get(i).distribution() + " (see --input)");
                    }
                }
                rows.add(row);
            }
        }
        if (rows.size() < LEAST_RUNS) {
            throw new InputException(file, "there are " + rows.size() + " runs, but a fit needs " + LEAST_RUNS);
        }
        for (int i = 0; i < inputs.size(); i++) {
            int column = i;
            if (rows.stream().allMatch(row -> row[column] == rows.get(0)[column])) {
                throw new InputException(
                        file,
                        "--input '" + inputs.get(i).name() + "' is the same in every run, so its effect is unknown");
            }
        }
        return rows.toArray(double[][]::new);
    }
}

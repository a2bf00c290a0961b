package dev.discern.workbench.command;

import dev.discern.linalg.internal.Checks;
import dev.discern.sdt.AucComparison;
import dev.discern.sdt.Interval;
import dev.discern.sdt.RocCurve;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.io.Table;
import dev.discern.workbench.plot.Plot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "roc",
        description = "The ROC curve of scores: area, DeLong's interval and test, cut-offs.",
        footer = {"", "Example: discern roc cases.csv --score marker --label outcome --positive ill --plot roc.png"})
final class RocCommand extends ReportingCommand {
    @Parameters(paramLabel = "FILE", description = "A table with a row per case, or - for standard input.")
    private Path file;

    @Option(names = "--score", paramLabel = "C", required = true, description = "The scores' column: name or number.")
    private String score;

    @Option(names = "--label", paramLabel = "C", required = true, description = "The column of true classes.")
    private String label;

    @Option(names = "--positive", paramLabel = "VALUE", required = true, description = "The positive class's label.")
    private String positive;

    @Option(names = "--one-vs-rest", description = "Allow more than two labels; all others are negative.")
    private boolean oneVersusRest;

    @Option(names = "--lower", description = "Low values of --score speak for a positive; default: high ones.")
    private boolean lower;

    @Option(names = "--compare", paramLabel = "C", description = "A second column of scores, for the paired test.")
    private @Nullable String compare;

    @Option(names = "--compare-lower", description = "Low values of --compare speak for a positive.")
    private boolean compareLower;

    @Option(names = "--confidence", paramLabel = "P", description = "Of the intervals; default 0.95.")
    private double confidence = 0.95;

    @Option(names = "--partial", paramLabel = "SP", description = "Add the area from this specificity to 1.")
    private @Nullable Double partial;

    @Option(names = "--sensitivity", paramLabel = "SN", description = "Add the best cut-off that is this sensitive.")
    private @Nullable Double sensitivity;

    @Option(names = "--specificity", paramLabel = "SP", description = "Add the best cut-off that is this specific.")
    private @Nullable Double specificity;

    @Option(names = "--miss-cost", paramLabel = "R", description = "Add the cheapest cut-off; a false alarm costs 1.")
    private @Nullable Double missCost;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the points of the curve of --score as CSV.")
    private @Nullable Path out;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the curves, as PNG or SVG.")
    private @Nullable Path plot;

    @Mixin
    private TableOptions tables;

    private record Named(String name, RocCurve curve) {}

    @Override
    Report compute() {
        checkOptions();
        List<Named> curves = read();
        RocCurve curve = curves.get(0).curve;
        Interval interval = curve.aucInterval(confidence);
        var report = new Report()
                .add("positives", curve.positives())
                .add("negatives", curve.negatives())
                .add("auc", curve.auc())
                .add("aucLow", interval.low())
                .add("aucHigh", interval.high())
                .add("averagePrecision", curve.averagePrecision());
        if (partial != null) {
            report.add("partialAuc", curve.partialAuc(partial, 1));
        }
        if (compare != null) {
            addComparison(report, curve, curves.get(1).curve);
        }
        addCutoffs(report, curve);
        if (curve.auc() < 0.5) {
            report.note("The area is below 0.5: check --positive and --lower.");
        }
        if (!(interval.width() > 0)) {
            report.note("The interval says nothing: the cases are too few, all tied, or wholly apart.");
        }
        if (out != null) {
            write(out, curve);
        }
        if (plot != null) {
            draw(curves).save(plot);
        }
        return report;
    }

    private void checkOptions() {
        Checks.openProbability("--confidence", confidence);
        if (partial != null && !(partial >= 0 && partial < 1)) {
            throw Checks.bad("--partial", partial, "at least 0 and below 1");
        }
        Checks.probability("--sensitivity", Objects.requireNonNullElse(sensitivity, 0.0));
        Checks.probability("--specificity", Objects.requireNonNullElse(specificity, 0.0));
        Checks.positive("--miss-cost", Objects.requireNonNullElse(missCost, 1.0));
        if (compareLower && compare == null) {
            throw new IllegalArgumentException("--compare-lower needs --compare");
        }
    }

    private List<Named> read() {
        try (Table table = tables.open(file)) {
            int[] columns = table.columns(compare == null ? List.of(score) : List.of(score, compare));
            int labelColumn = table.column(label);
            var labels = new BinaryLabels(positive, oneVersusRest);
            var scores = List.of(DoubleStream.builder(), DoubleStream.builder());
            var positives = new BitSet();
            int rows = 0;
            while (table.next()) {
                positives.set(rows++, labels.read(table, labelColumn));
                double[] row = table.numbers(columns);
                for (int k = 0; k < row.length; k++) {
                    scores.get(k).add(row[k]);
                }
            }
            if (positives.isEmpty() || positives.cardinality() == rows) {
                throw new InputException(
                        file,
                        (positives.isEmpty() ? "no" : "every") + " row has the label \"" + positive
                                + "\" of --positive, but a curve needs both classes");
            }
            boolean[] isPositive = new boolean[rows];
            positives.stream().forEach(row -> isPositive[row] = true);
            List<Named> curves = new ArrayList<>();
            for (int k = 0; k < columns.length; k++) {
                String name = table.names().get(columns[k]);
                var direction = (k == 0 ? lower : compareLower)
                        ? RocCurve.Direction.LOWER_IS_POSITIVE
                        : RocCurve.Direction.HIGHER_IS_POSITIVE;
                curves.add(new Named(
                        name.isEmpty() ? "column " + (columns[k] + 1) : name,
                        RocCurve.of(scores.get(k).build().toArray(), isPositive, direction)));
            }
            return curves;
        }
    }

    private void addComparison(Report report, RocCurve curve, RocCurve other) {
        AucComparison test = curve.comparePaired(other);
        Interval interval = test.interval(confidence);
        report.add("compareAuc", other.auc())
                .add("difference", test.difference())
                .add("differenceLow", interval.low())
                .add("differenceHigh", interval.high())
                .add("z", test.z())
                .add("pValue", test.pValue());
        if (other.auc() < 0.5) {
            report.note("The area of --compare is below 0.5: check --compare-lower.");
        }
    }

    private void addCutoffs(Report report, RocCurve curve) {
        report.add("youden", describe(curve.youdenCutoff()));
        if (sensitivity != null) {
            report.add("forSensitivity", describe(curve.cutoffForSensitivity(sensitivity)));
        }
        if (specificity != null) {
            report.add("forSpecificity", describe(curve.cutoffForSpecificity(specificity)));
        }
        if (missCost != null) {
            report.add("forCost", describe(curve.cutoffForCosts(missCost, 1)));
        }
    }

    private static Report describe(RocCurve.Cutoff cutoff) {
        return new Report()
                .add("threshold", cutoff.threshold())
                .add("sensitivity", cutoff.confusion().sensitivity())
                .add("specificity", cutoff.confusion().specificity())
                .add("unique", cutoff.isUnique());
    }

    private static void write(Path out, RocCurve curve) {
        double[] thresholds = curve.thresholds();
        double[] sensitivities = curve.sensitivities();
        double[] rates = curve.falseAlarmRates();
        double[] precisions = curve.precisions();
        CsvFile.write(out, List.of("threshold", "sensitivity", "falseAlarmRate", "precision"), rows -> {
            for (int i = 0; i < thresholds.length; i++) {
                rows.add(thresholds[i], sensitivities[i], rates[i], precisions[i]);
            }
        });
    }

    private static Plot draw(List<Named> curves) {
        Plot figure = Plot.of("ROC curve", "1 - specificity", "sensitivity").size(760, 560);
        for (Named each : curves) {
            String name = String.format(Locale.ROOT, "%s, AUC %.3f", each.name, each.curve.auc());
            figure.line(name, each.curve.falseAlarmRates(), each.curve.sensitivities());
        }
        return figure.dashed("chance", new double[] {0, 1}, new double[] {0, 1});
    }
}

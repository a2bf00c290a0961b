package dev.discern.workbench.command;

import dev.discern.linalg.internal.Checks;
import dev.discern.sdt.ConfusionMatrix;
import dev.discern.sdt.ConfusionMatrix.Correction;
import dev.discern.sdt.ConfusionMatrix.Measure;
import dev.discern.sdt.Interval;
import dev.discern.sdt.PredictivePower;
import dev.discern.sdt.Proportion;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "confusion",
        description = "Rates, predictive powers and d' from four counts.",
        footer = {"", "Example: discern confusion --hits 10 --misses 0 --false-alarms 2 --correct-rejections 8"})
final class ConfusionCommand extends ReportingCommand {
    @Option(names = "--hits", paramLabel = "N", required = true, description = "Positives called positive.")
    private long hits;

    @Option(names = "--misses", paramLabel = "N", required = true, description = "Positives called negative.")
    private long misses;

    @Option(names = "--false-alarms", paramLabel = "N", required = true, description = "Negatives called positive.")
    private long falseAlarms;

    @Option(
            names = "--correct-rejections",
            paramLabel = "N",
            required = true,
            description = "Negatives called negative.")
    private long correctRejections;

    @Option(names = "--prevalence", paramLabel = "P", description = "Add the predictive powers at this prevalence.")
    private @Nullable Double prevalence;

    @Option(names = "--exact", description = "Give Clopper-Pearson intervals; default: Wilson's.")
    private boolean exact;

    @Option(names = "--confidence", paramLabel = "P", description = "Of the intervals; default 0.95.")
    private double confidence = 0.95;

    @Option(
            names = "--correction",
            paramLabel = "NAME",
            description = "For d' and c: log-linear (default), half-count or none.")
    private String correctionName = "log-linear";

    @Override
    Report compute() {
        Checks.openProbability("--confidence", confidence);
        Correction correction = correction();
        var matrix = ConfusionMatrix.of(
                Checks.atLeast("--hits", hits, 0),
                Checks.atLeast("--misses", misses, 0),
                Checks.atLeast("--false-alarms", falseAlarms, 0),
                Checks.atLeast("--correct-rejections", correctRejections, 0));
        Checks.atLeast("the sum of the four counts", matrix.total(), 1);
        var report = new Report();
        add(report, "sensitivity", matrix.proportion(Measure.SENSITIVITY));
        add(report, "specificity", matrix.proportion(Measure.SPECIFICITY));
        add(report, "ppp", matrix.proportion(Measure.POSITIVE_PREDICTIVE_POWER));
        add(report, "npp", matrix.proportion(Measure.NEGATIVE_PREDICTIVE_POWER));
        report.add("interval", exact ? "exact" : "wilson")
                .add("alpha", matrix.alpha())
                .add("beta", matrix.beta())
                .add("accuracy", matrix.accuracy())
                .add("positiveLikelihoodRatio", matrix.positiveLikelihoodRatio())
                .add("negativeLikelihoodRatio", matrix.negativeLikelihoodRatio())
                .add("oddsRatio", matrix.oddsRatio())
                .add("dPrime", matrix.dPrime(correction))
                .add("criterion", matrix.criterion(correction))
                .add("correction", correction);
        if (prevalence != null) {
            PredictivePower power = matrix.atPrevalence(Checks.probability("--prevalence", prevalence));
            report.add("pppAtPrevalence", power.positive()).add("nppAtPrevalence", power.negative());
        }
        return report;
    }

    private void add(Report report, String key, Proportion proportion) {
        Interval interval = exact ? proportion.exact(confidence) : proportion.wilson(confidence);
        report.add(key, proportion.value()).add(key + "Low", interval.low()).add(key + "High", interval.high());
    }

    private Correction correction() {
        return Arrays.stream(Correction.values())
                .filter(each -> Report.key(each).equalsIgnoreCase(correctionName.replaceAll("[-_]", "")))
                .findFirst()
                .orElseThrow(() -> Checks.bad("--correction", correctionName, "log-linear, half-count or none"));
    }
}

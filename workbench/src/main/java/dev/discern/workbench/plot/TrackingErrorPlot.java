package dev.discern.workbench.plot;

import dev.discern.chaos.StageError;
import dev.discern.chaos.TrackingError;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Pictures of a filter's error from stage to stage. */
public final class TrackingErrorPlot {
    private static final int SAMPLES = 2048;

    private TrackingErrorPlot() {}

    /**
     * Returns four plots of one component: its mean, its SD beside the filter's own, the chance that its magnitude
     * exceeds a bound, and each source's total Sobol index. The last costs the square of the stages.
     *
     * @param inputs a name for each input of the basis
     */
    public static Figure of(TrackingError.Result result, int component, double bound, List<String> inputs) {
        List<StageError> stages = Checks.present("result", result).stages();
        Checks.length(
                "inputs",
                Checks.present("inputs", inputs).size(),
                stages.get(0).expansion().basis().dimension());
        double[] x = each(stages, StageError::stage);
        double[] above = each(stages, e -> e.mean(component) + 2 * e.sd(component));
        double[] below = each(stages, e -> e.mean(component) - 2 * e.sd(component));
        Plot mean = panel("True state minus estimate", "error")
                .line("mean", x, each(stages, e -> e.mean(component)))
                .dashed("± 2 SD", x, above)
                .dashed("± 2 SD", x, below);
        Plot spread = panel("Size of the error", "error")
                .line("SD", x, each(stages, e -> e.sd(component)))
                .line("RMS", x, each(stages, e -> Math.hypot(e.mean(component), e.sd(component))))
                .dashed(
                        "filter's SD",
                        x,
                        each(stages, e -> Math.sqrt(e.filterCovariance().get(component, component))));
        Plot chance = panel(
                        "Chance of an error beyond ±" + Text.number(Checks.nonNegative("bound", bound)), "probability")
                .line("", x, each(stages, e -> e.law(component)
                        .withSamples(SAMPLES)
                        .outside(-bound, bound)
                        .value()));
        Plot causes = panel("Sources of the variance", "total Sobol index");
        List<StageError.Sources> sources =
                stages.stream().map(e -> e.sources(component)).toList();
        IntStream.range(0, inputs.size()).forEach(i -> causes.line(inputs.get(i), x, each(sources, s -> s.total(i))));
        for (TrackingError.Noise noise : TrackingError.Noise.values()) {
            double[] shares = each(sources, s -> s.total(noise));
            if (Arrays.stream(shares).anyMatch(share -> share > 0)) {
                causes.line(noise.name().toLowerCase(Locale.ROOT) + " noise", x, shares);
            }
        }
        return Figure.grid(2, List.of(mean, spread, chance, causes));
    }

    private static Plot panel(String title, String yLabel) {
        return Plot.of(title, "stage", yLabel).size(800, 420);
    }

    private static <T> double[] each(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }
}
